/* Reading the files that people write, however their editor saved them. */
#ifndef XLAT_BASE_TEXT_FILE_H
#define XLAT_BASE_TEXT_FILE_H

#include <xlat/error.h>

/*
 * Text with no BOM, no final Ctrl-Z and '\n' for every line end. UTF-16 and UTF-32 have become
 * UTF-8; other bytes are as they were, so they may be NUL or invalid. A NUL follows the text.
 */
struct text_file {
    char *text; /* for free() */
    size_t length;
};

/*
 * Reads a whole file or pipe into memory for free(). Fails, naming the file, with XLAT_ERR_IO,
 * XLAT_ERR_MEMORY, or XLAT_ERR_LIMIT if it has more than limit bytes, a whole number of MiB.
 */
xlat_status xlat_file_read(uint8_t **bytes, size_t *size, const char *path, size_t limit,
                           xlat_error *error);

/* Fails with XLAT_ERR_LIMIT or XLAT_ERR_MEMORY. */
xlat_status xlat_text_file_decode(struct text_file *file, const void *bytes, size_t size,
                                  size_t limit, xlat_error *error);

/* The two in one. After a failure there is nothing to free. */
xlat_status xlat_text_file_read(struct text_file *file, const char *path, size_t limit,
                                xlat_error *error);

/* for (struct text_line line = {0}; xlat_text_file_next_line(&file, &line);) */
struct text_line {
    const char *begin, *end; /* without the line end */
    uint64_t number;         /* from 1 */
};

bool xlat_text_file_next_line(const struct text_file *file, struct text_line *line);

#endif
