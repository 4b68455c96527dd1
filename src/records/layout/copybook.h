/* COBOL copybooks. */
#ifndef XLAT_RECORDS_COPYBOOK_H
#define XLAT_RECORDS_COPYBOOK_H

#include <xlat/layouts.h>

#include "base/text_file.h"
#include "records/layout/builder.h"

/* Starts and finishes the builder. The tree's choices are left undecided. */
xlat_status xlat_copybook_parse(struct builder *builder, const struct text_file *file,
                                const xlat_layout_options *options, xlat_error *error);

#endif
