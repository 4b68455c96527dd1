/*
 * Format and search buffers as text in the client's code page. Their grammar uses only characters
 * that all EBCDIC pages put where 037 does, so a site's table, however odd, cannot garble them.
 */
#ifndef XLAT_CALLS_BUFFER_TEXT_H
#define XLAT_CALLS_BUFFER_TEXT_H

#include <xlat/records.h>

struct buffer_coding {
    bool client_ebcdic;
    bool database_ebcdic;
    uint8_t to_ascii[256];
    uint8_t to_database[256];
    const uint8_t *table; /* of the requests, for command IDs, which are free text; or null */
};

xlat_status xlat_buffer_coding_init(struct buffer_coding *coding, const xlat_plan_options *request,
                                    xlat_error *error);

/* The length of a client's buffer up to and with its closing period; 0 if it has none. */
size_t xlat_buffer_text_end(const struct buffer_coding *coding, bool search, const uint8_t *client,
                            size_t length);

/* Makes the parser's copy and the database's copy of a client's buffer. */
xlat_status xlat_buffer_text_convert(const struct buffer_coding *coding, bool search,
                                     const uint8_t *client, size_t length, char *ascii,
                                     uint8_t *database, xlat_error *error);

#endif
