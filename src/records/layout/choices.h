/* Deciding the choices of a finished tree, by the uses or else by rule. */
#ifndef XLAT_RECORDS_CHOICES_H
#define XLAT_RECORDS_CHOICES_H

#include <xlat/layouts.h>

#include "records/layout/builder.h"

xlat_status xlat_choices_decide(struct builder *builder, const xlat_layout_options *options);

#endif
