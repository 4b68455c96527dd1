/* What those who convert need of the definitions. */
#ifndef XLAT_CALLS_DEFINITIONS_H
#define XLAT_CALLS_DEFINITIONS_H

#include "adabas/calls/definition_set.h"

/* A reference to the current set; null if nothing has been defined yet. */
struct definition_set *xlat_definitions_acquire(xlat_definitions *definitions);

/* Takes no lock. The caller's reference to set keeps a later one from having its address. */
bool xlat_definitions_changed(xlat_definitions *definitions, const struct definition_set *set);

uintptr_t *xlat_definitions_work(xlat_definitions *definitions);

#endif
