/* The uses of xlat_layout_options, each of which says when a record holds a member of a choice. */
#ifndef XLAT_RECORDS_USES_H
#define XLAT_RECORDS_USES_H

#include "records/layout/builder.h"
#include "records/layout/name_index.h"

/* Adds the use's cases after the tree's others. */
xlat_status xlat_use_read(struct builder *builder, struct name_index *names, const char *use);

#endif
