/* Any bytes give a text or a cause, and tidying a text moves none of its lines. */
#include <stdlib.h>
#include <string.h>

#include "base/text_file.h"

enum { LIMIT = 1 << 20 };

static size_t count_line_ends(const struct text_file *file)
{
    size_t count = 0;
    for (size_t i = 0; i < file->length; i++)
        count += file->text[i] == '\n';
    return count;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct text_file typed, file;
    xlat_error error;
    if (xlat_text_file_decode_verbatim(&typed, data, size, LIMIT, NULL) != XLAT_OK)
        return 0;
    if (xlat_text_file_decode(&file, data, size, LIMIT, &error) == XLAT_OK) {
        xlat_text_file_drop_tags(&file);
        if (file.length > typed.length || file.text[file.length] != '\0' ||
            memchr(file.text, '\r', file.length) ||
            count_line_ends(&file) != count_line_ends(&typed))
            abort();
    } else if (file.text || !error.cause[0]) {
        abort();
    }
    free(file.text);
    free(typed.text);
    return 0;
}
