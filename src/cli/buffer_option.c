#include "cli/buffer_option.h"

#include <string.h>

#include "base/path.h"
#include "cli/report.h"

/* Room for the most fields that a layout may have, each on an indented line. */
#define LONGEST_BUFFER_FILE ((size_t)4 << 20)

int buffer_option_read(struct text_file *buffer, const char *value)
{
    if (value[0] != '@') {
        *buffer = (struct text_file){strdup(value), strlen(value)};
        if (!buffer->text)
            return report_out_of_memory();
        xlat_text_file_undo_typography(buffer);
        return STATUS_OK;
    }
    xlat_error error;
    if (xlat_text_file_read(buffer, value + 1, LONGEST_BUFFER_FILE, &error) != XLAT_OK)
        return report_setup_error(value + 1, &error);
    xlat_text_file_drop_tags(buffer);
    return STATUS_OK;
}

int buffer_option_report(const char *value, const xlat_error *error)
{
    if (value[0] == '@')
        return report_setup_error(value + 1, error);
    if (error->status == XLAT_ERR_SYNTAX && xlat_path_exists(value))
        return report(STATUS_USAGE, "'%s' is a file, not a buffer; to read it, write @%s", value,
                      value);
    return report_setup_error(NULL, error);
}
