/* Reading the files that people write, however their editor saved them. */
#ifndef XLAT_BASE_TEXT_FILE_H
#define XLAT_BASE_TEXT_FILE_H

#include <xlat/error.h>

/*
 * Text with no BOM and no final Ctrl-Z, and with '\n' for every line end and after each card of a
 * deck that had none. UTF-16 and UTF-32 have become UTF-8, and EBCDIC has become ISO 8859-1.
 * Outside quotes, the blanks, quotes and dashes of a web page have become ASCII. Other bytes are as
 * they were, so they may be NUL or invalid. Each character keeps its column. A NUL follows the
 * text.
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

/* Fails with XLAT_ERR_LIMIT, XLAT_ERR_MEMORY, or XLAT_ERR_SYNTAX if the lines cannot be told. */
xlat_status xlat_text_file_decode(struct text_file *file, const void *bytes, size_t size,
                                  size_t limit, xlat_error *error);

/* The two in one. After a failure there is nothing to free. */
xlat_status xlat_text_file_read(struct text_file *file, const char *path, size_t limit,
                                xlat_error *error);

/*
 * Blanks the sequence numbers or tags in columns 73 to 80, and leaves text that merely runs into
 * those columns. A parser that knows its columns better need not call it.
 */
void xlat_text_file_drop_tags(struct text_file *file);

/*
 * The three steps of xlat_text_file_decode(), for a caller that must first see the text as it was
 * typed: it may be no text at all, or name a file.
 */
xlat_status xlat_text_file_decode_verbatim(struct text_file *file, const void *bytes, size_t size,
                                           size_t limit, xlat_error *error);
void xlat_text_file_undo_typography(struct text_file *file);
xlat_status xlat_text_file_check_lines(const struct text_file *file, xlat_error *error);

/* for (struct text_line line = {0}; xlat_text_file_next_line(&file, &line);) */
struct text_line {
    const char *begin, *end; /* without the line end */
    uint64_t number;         /* from 1 */
};

bool xlat_text_file_next_line(const struct text_file *file, struct text_line *line);

#endif
