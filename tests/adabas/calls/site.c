#include "site.h"

#include <stdio.h>
#include <stdlib.h>
#include <xlat/pages.h>

#include "support/guard.h"

/* ---- Bytes ---- */

struct bytes hex(const char *text)
{
    struct bytes bytes = {.length = 0};
    while (*(text += strspn(text, " "))) {
        const uint8_t byte = (uint8_t)strtoul((char[]){text[0], text[1], '\0'}, NULL, 16);
        char *end = (char *)text + 2;
        const size_t count = *end == '*' ? strtoul(end + 1, &end, 10) : 1;
        assert_true(bytes.length + count <= sizeof bytes.data);
        memset(bytes.data + bytes.length, byte, count);
        bytes.length += count;
        text = end;
    }
    return bytes;
}

static struct bytes encoded(const char *text, const char *page_name)
{
    const xlat_page *page;
    assert_int_equal(xlat_page_find(&page, page_name, NULL), XLAT_OK);
    struct bytes bytes = {.length = strlen(text)};
    assert_true(bytes.length <= sizeof bytes.data);
    for (size_t i = 0; i < bytes.length; i++)
        bytes.data[i] = (uint8_t)xlat_page_encode(page, (uint8_t)text[i]);
    return bytes;
}

struct bytes ebcdic(const char *text)
{
    return encoded(text, "ibm037");
}

void assert_bytes(struct bytes actual, struct bytes expected)
{
    assert_int_equal(actual.length, expected.length);
    assert_memory_equal(actual.data, expected.data, expected.length);
}

void assert_says(const xlat_error *error, const char *words)
{
    char text[XLAT_ERROR_TEXT_SIZE];
    if (!strstr(xlat_error_format(error, text, sizeof text), words))
        fail_msg("\"%s\" does not say \"%s\"", text, words);
}

/* ---- The site ---- */

int site_open(void **state)
{
    static struct site site;
    site = (struct site){.dbid = 12, .file = 3};
    assert_int_equal(xlat_definitions_create(&site.definitions, NULL), XLAT_OK);
    for (int step = 1; step <= 4; step++) {
        const char name[] = {'P', 'L', 'U', 'S', (char)('0' + step), '\0'};
        uint8_t table[256];
        for (int byte = 0; byte < 256; byte++)
            table[byte] = (uint8_t)(byte + step);
        assert_int_equal(xlat_definitions_register_table(site.definitions, name, table, NULL),
                         XLAT_OK);
    }
    relink_sides(&site, PC, MAINFRAME);
    *state = &site;
    return 0;
}

int site_close(void **state)
{
    struct site *site = *state;
    xlat_link_free(site->link);
    xlat_definitions_free(site->definitions);
    return 0;
}

void relink(struct site *site, xlat_link_options options)
{
    xlat_link_free(site->link);
    options.definitions = site->definitions;
    site->client_ebcdic = options.request.from.ebcdic;
    assert_int_equal(xlat_link_create(&site->link, &options, NULL), XLAT_OK);
}

void relink_sides(struct site *site, xlat_side client, xlat_side database)
{
    relink(site, (xlat_link_options){.request = {.from = client, .to = database}});
}

xlat_status execute(struct site *site, const char *statements, xlat_error *error)
{
    return xlat_definitions_execute(site->definitions, statements, strlen(statements), MODULES,
                                    NULL, error);
}

void define(struct site *site, const char *statements)
{
    xlat_error error;
    if (execute(site, statements, &error) != XLAT_OK)
        fail_msg("%.200s: %s", statements, error.cause);
}

enum { DISPLAY_SIZE = 4096 };

static void append_line(void *text, const char *line)
{
    const size_t used = strlen(text);
    snprintf((char *)text + used, DISPLAY_SIZE - used, "%s\n", line);
}

const char *displayed(struct site *site)
{
    static const char statement[] = "TRANSLAT DISPLAY";
    static char text[DISPLAY_SIZE];
    text[0] = '\0';
    assert_int_equal(xlat_definitions_execute(site->definitions, statement, strlen(statement), NULL,
                                              &(xlat_console){append_line, text}, NULL),
                     XLAT_OK);
    return text;
}

/* ---- Calls ---- */

struct placed {
    struct guarded src, dst;
};

static xlat_buffer place(struct placed *placed, const struct bytes *bytes, bool in_place)
{
    *placed = (struct placed){guarded_alloc(sizeof bytes->data), guarded_alloc(sizeof bytes->data)};
    uint8_t *src = guarded_range(placed->src, bytes->length, true);
    uint8_t *dst = guarded_range(placed->dst, bytes->length, true);
    memcpy(src, bytes->data, bytes->length);
    memset(dst, 0xEE, bytes->length);
    return (xlat_buffer){src, in_place ? src : dst, bytes->length};
}

struct outcome call_once(struct site *site, struct call_text text, bool in_place)
{
    struct outcome outcome = {0};
    xlat_call call = {site->dbid, site->file, .record_count = text.record_count};
    struct {
        const char *text;
        bool describes;
        xlat_buffer *buffer;
        struct bytes *bytes;
        struct placed placed;
    } all[] = {
        {text.format, true, &call.format, .bytes = &outcome.format},
        {text.record, false, &call.record, .bytes = &outcome.record},
        {text.search, true, &call.search, .bytes = &outcome.search},
        {text.value, false, &call.value, .bytes = &outcome.value},
    };
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        if (!all[i].text)
            continue;
        *all[i].bytes = all[i].describes
                            ? encoded(all[i].text, site->client_ebcdic ? "ibm037" : "latin1")
                            : hex(all[i].text);
        *all[i].buffer = place(&all[i].placed, all[i].bytes, in_place);
    }
    outcome.status =
        (text.reply ? xlat_link_reply : xlat_link_request)(site->link, &call, &outcome.error);
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        if (!all[i].text)
            continue;
        const xlat_buffer *buffer = all[i].buffer;
        const bool written = outcome.status == XLAT_OK && !(text.reply && all[i].describes);
        if (!in_place || !written)
            assert_memory_equal(buffer->src, all[i].bytes->data, buffer->length);
        if (written)
            memcpy(all[i].bytes->data, buffer->dst, buffer->length);
        guarded_free(all[i].placed.src);
        guarded_free(all[i].placed.dst);
    }
    return outcome;
}

struct outcome call(struct site *site, struct call_text text)
{
    const struct outcome copied = call_once(site, text, false);
    const struct outcome in_place = call_once(site, text, true);
    assert_int_equal(in_place.status, copied.status);
    assert_int_equal(in_place.error.response, copied.error.response);
    assert_int_equal(in_place.error.offset, copied.error.offset);
    assert_bytes(in_place.format, copied.format);
    assert_bytes(in_place.record, copied.record);
    assert_bytes(in_place.search, copied.search);
    assert_bytes(in_place.value, copied.value);
    return copied;
}

static void assert_data(struct site *site, struct call_text text, const char *arrives)
{
    const struct outcome outcome = call(site, text);
    const char *title = text.format ? text.format : text.search;
    if (outcome.status != XLAT_OK)
        fail_msg("%s: %s", title, outcome.error.cause);
    const struct bytes actual = text.format ? outcome.record : outcome.value;
    const struct bytes expected = hex(arrives);
    if (memcmp(actual.data, expected.data, expected.length) != 0)
        print_error("%s should give %s\n", title, arrives);
    assert_bytes(actual, expected);
}

void assert_request(struct site *site, const char *format, const char *sent, const char *arrives)
{
    assert_data(site, (struct call_text){.format = format, .record = sent}, arrives);
}

void assert_reply(struct site *site, const char *format, const char *sent, const char *arrives)
{
    assert_data(site, (struct call_text){format, sent, .reply = true}, arrives);
}

void assert_both_ways(struct site *site, const char *format, const char *at_client,
                      const char *at_database)
{
    assert_request(site, format, at_client, at_database);
    assert_reply(site, format, at_database, at_client);
}

void assert_search(struct site *site, const char *search, const char *sent, const char *arrives)
{
    assert_data(site, (struct call_text){.search = search, .value = sent}, arrives);
}

xlat_error assert_refused(struct site *site, struct call_text text, int response,
                          const char *element)
{
    const struct outcome outcome = call(site, text);
    if (outcome.status == XLAT_OK || outcome.error.response != response ||
        strcmp(outcome.error.field, element) != 0)
        fail_msg("%s: response %d at \"%s\": %s", text.search ? text.search : text.format,
                 outcome.error.response, outcome.error.field, outcome.error.cause);
    assert_int_equal(outcome.error.status, outcome.status);
    return outcome.error;
}
