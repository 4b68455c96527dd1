#include "adabas/calls/buffer_text.h"

#include <string.h>
#include <xlat/pages.h>

#include "adabas/calls/search_buffer.h"
#include "base/error.h"
#include "records/responses.h"

#define EBCDIC_NEW_LINE 0x15

struct signs {
    uint8_t period;
    uint8_t quote;
    uint8_t open;
    uint8_t close;
    uint8_t alpha;
};

static const struct signs *signs_of(bool ebcdic)
{
    static const struct signs in_ascii = {'.', '\'', '(', ')', 'A'};
    static const struct signs in_ebcdic = {0x4B, 0x7D, 0x4D, 0x5D, 0xC1};
    return ebcdic ? &in_ebcdic : &in_ascii;
}

xlat_status xlat_buffer_coding_init(struct buffer_coding *coding, const xlat_plan_options *request,
                                    xlat_error *error)
{
    const xlat_page *ascii = NULL;
    const xlat_page *ebcdic = NULL;
    xlat_status status = xlat_page_find(&ascii, "latin1", error);
    if (status == XLAT_OK)
        status = xlat_page_find(&ebcdic, "ibm037", error);
    if (status != XLAT_OK)
        return status;
    coding->client_ebcdic = request->from.ebcdic;
    coding->database_ebcdic = request->to.ebcdic;
    coding->table = request->table;
    const xlat_page *client = coding->client_ebcdic ? ebcdic : ascii;
    xlat_page_map(client, ascii, coding->to_ascii, NULL);
    xlat_page_map(client, coding->database_ebcdic ? ebcdic : ascii, coding->to_database, NULL);
    if (coding->client_ebcdic)
        coding->to_ascii[EBCDIC_NEW_LINE] = '\n';
    if (coding->client_ebcdic && !coding->database_ebcdic)
        coding->to_database[EBCDIC_NEW_LINE] = '\n';
    return XLAT_OK;
}

static const uint8_t *find(const uint8_t *from, const uint8_t *end, uint8_t byte)
{
    return memchr(from, byte, (size_t)(end - from));
}

size_t xlat_buffer_text_end(const struct buffer_coding *coding, bool search, const uint8_t *client,
                            size_t length)
{
    /* A period within a literal or a command ID ends nothing. */
    const struct signs *signs = signs_of(coding->client_ebcdic);
    const uint8_t *end = client + length;
    const uint8_t *period = find(client, end, signs->period);
    for (const uint8_t *at = client; period;) {
        const uint8_t *open = find(at, period, search ? signs->open : signs->quote);
        if (!open)
            return (size_t)(period - client) + 1;
        const uint8_t *close = find(open + 1, end, search ? signs->close : signs->quote);
        if (!close)
            break;
        at = close + 1;
        if (at > period)
            period = find(at, end, signs->period);
    }
    return 0;
}

struct rewriter {
    const struct buffer_coding *coding;
    const uint8_t *client;
    uint8_t *database;
};

static xlat_status rewrite_element(void *state, const struct element *element, xlat_error *error)
{
    const struct rewriter *rewriter = state;
    const struct signs *signs = signs_of(rewriter->coding->database_ebcdic);
    const uint8_t *inside = rewriter->client + element->start + 1;
    uint8_t *result = rewriter->database + element->start + 1;
    const size_t length = element->name_end - element->start - 2;

    if (element->kind == ELEMENT_LITERAL) {
        if (memchr(inside, signs->quote, length))
            return xlat_fail(error, XLAT_ERR_SYNTAX,
                             "a literal is not converted, so the database would read its byte "
                             "%02X as the closing quote",
                             signs->quote);
        memcpy(result, inside, length);
    } else if (element->kind == ELEMENT_COMMAND_ID) {
        if (rewriter->coding->table)
            xlat_bytes(result, inside, length, rewriter->coding->table);
    } else if (element->format == XLAT_FORMAT_OPAQUE) {
        rewriter->database[element->format_at] = signs->alpha;
    }
    return XLAT_OK;
}

xlat_status xlat_buffer_text_convert(const struct buffer_coding *coding, bool search,
                                     const uint8_t *client, size_t length, char *ascii,
                                     uint8_t *database, xlat_error *error)
{
    xlat_bytes(ascii, client, length, coding->to_ascii);
    xlat_bytes(database, client, length, coding->to_database);
    struct rewriter rewriter = {coding, client, database};
    const struct element_visitor visitor = {rewrite_element, &rewriter};
    const xlat_status status = walk_buffer(search, ascii, length, &visitor, error);
    return with_response(status, RESPONSE_NOT_CONVERTIBLE, error);
}
