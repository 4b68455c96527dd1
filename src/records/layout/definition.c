/* Layouts from FDTs and copybooks: the way from a file's bytes to a tree. */
#include <stdlib.h>
#include <xlat/layouts.h>

#include "base/error.h"
#include "records/layout/choices.h"
#include "records/layout/copybook.h"
#include "records/layout/fdt.h"
#include "records/layout/layout.h"

static xlat_status check_options(const xlat_layout_options *options, xlat_error *error)
{
    const bool for_fdt =
        options->count_size || options->isn || options->null_indicators || options->dst;
    const bool for_copybook = options->odo_padded || options->use_count > 0;
    if (options->kind != XLAT_LAYOUT_FDT && options->kind != XLAT_LAYOUT_COPYBOOK)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "the kind is neither FDT nor copybook");
    if ((unsigned)options->purpose > XLAT_PURPOSE_LIST)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "unknown purpose");
    if (options->kind == XLAT_LAYOUT_FDT ? for_copybook : for_fdt)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "an option is for the other kind of layout");
    if (options->count_size == 3 || options->count_size > 4)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "a count has 1, 2 or 4 bytes, not %u",
                         options->count_size);
    if (options->use_count > XLAT_MAX_USES)
        return xlat_fail(error, XLAT_ERR_LIMIT, "there may be at most %d uses", XLAT_MAX_USES);
    return XLAT_OK;
}

/* Frees the text as soon as it can, since at the limits it is as large as all that follows. */
static xlat_status make_layout(xlat_layout **layout, struct text_file *file,
                               const xlat_layout_options *options, xlat_error *error)
{
    struct builder builder;
    xlat_status status;
    if (options->kind == XLAT_LAYOUT_FDT) {
        xlat_text_file_drop_tags(file);
        status = xlat_fdt_parse(&builder, file, options, error);
    } else {
        status = xlat_copybook_parse(&builder, file, options, error);
    }
    free(file->text);
    if (status == XLAT_OK && options->kind == XLAT_LAYOUT_COPYBOOK)
        status = xlat_choices_decide(&builder, options);
    if (status == XLAT_OK)
        return xlat_layout_from_tree(layout, &builder.tree, error);
    xlat_tree_free(&builder.tree);
    return status;
}

xlat_status xlat_layout_read(xlat_layout **layout, const void *bytes, size_t size,
                             const xlat_layout_options *options, xlat_error *error)
{
    *layout = NULL;
    struct text_file file;
    xlat_status status = check_options(options, error);
    if (status == XLAT_OK)
        status = xlat_text_file_decode(&file, bytes, size, XLAT_MAX_DEFINITION_SIZE, error);
    return status != XLAT_OK ? status : make_layout(layout, &file, options, error);
}

xlat_status xlat_layout_load(xlat_layout **layout, const char *path,
                             const xlat_layout_options *options, xlat_error *error)
{
    *layout = NULL;
    struct text_file file;
    xlat_status status = check_options(options, error);
    if (status != XLAT_OK)
        return status;
    status = xlat_text_file_read(&file, path, XLAT_MAX_DEFINITION_SIZE, error);
    if (status == XLAT_OK)
        status = make_layout(layout, &file, options, error);
    if (status != XLAT_OK)
        xlat_error_set_file(error, path);
    return status;
}
