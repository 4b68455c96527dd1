/* The rules that are in force, from TRT_INIT until the library is unloaded. */
#ifndef XLAT_EXIT_STATE_H
#define XLAT_EXIT_STATE_H

#include "adabas/exit/match.h"

/* Reads the rules file and puts it in force. After a failure the earlier rules stay in force. */
xlat_status xlat_exit_load(xlat_error *error);

/* Null until a load has succeeded. Whatever it leads to stays valid across later loads. */
const struct matcher *xlat_exit_matcher(void);

#endif
