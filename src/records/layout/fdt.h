/* Adabas field definitions, from an .fdt file or a deck of ADACMP cards. */
#ifndef XLAT_RECORDS_FDT_H
#define XLAT_RECORDS_FDT_H

#include <xlat/layouts.h>

#include "base/text_file.h"
#include "records/layout/builder.h"

/* Starts and finishes the builder. */
xlat_status xlat_fdt_parse(struct builder *builder, const struct text_file *file,
                           const xlat_layout_options *options, xlat_error *error);

#endif
