/* A link with its definitions, and calls written as text and hex. */
#ifndef XLAT_TESTS_CALLS_SITE_H
#define XLAT_TESTS_CALLS_SITE_H

#include <string.h>
#include <xlat/calls.h>

#include "support/test.h"

#define MAINFRAME ((xlat_side){.ebcdic = true})
#define PC ((xlat_side){0})

struct bytes {
    uint8_t data[1024];
    size_t length;
};

/* From text such as "C1C2 40*253", where *253 makes that many of the byte before it. */
struct bytes hex(const char *text);
/* In code page 037. */
struct bytes ebcdic(const char *text);

void assert_bytes(struct bytes actual, struct bytes expected);
void assert_says(const xlat_error *error, const char *words);

/*
 * At first a PC that calls file 3 of database 12 on a mainframe, with nothing defined. The tables
 * PLUS1 to PLUS4 are registered, and add their number to each byte.
 */
struct site {
    xlat_definitions *definitions;
    xlat_link *link;
    bool client_ebcdic;
    unsigned dbid;
    unsigned file;
};

int site_open(void **state);
int site_close(void **state);
#define site_test(test) cmocka_unit_test_setup_teardown(test, site_open, site_close)

/* Replaces the link; the options get the site's definitions. */
void relink(struct site *site, xlat_link_options options);
void relink_sides(struct site *site, xlat_side client, xlat_side database);

/* Carries out statements, with the modules in the folder MODULES. */
xlat_status execute(struct site *site, const char *statements, xlat_error *error);
void define(struct site *site, const char *statements);

/* What DISPLAY prints, with a line end after each statement. The next call overwrites it. */
const char *displayed(struct site *site);

/* The format and search buffers in ASCII, whatever the client; the others in hex. */
struct call_text {
    const char *format, *record, *search, *value;
    size_t record_count;
    bool reply;
};

struct outcome {
    xlat_status status;
    xlat_error error;
    struct bytes format, record, search, value;
};

/* Makes the call against guard pages, and checks that it changes no src that it must not. */
struct outcome call_once(struct site *site, struct call_text text, bool in_place);
/* Makes the call copying and in place, and checks that the two agree. */
struct outcome call(struct site *site, struct call_text text);

void assert_request(struct site *site, const char *format, const char *sent, const char *arrives);
void assert_reply(struct site *site, const char *format, const char *sent, const char *arrives);
void assert_both_ways(struct site *site, const char *format, const char *at_client,
                      const char *at_database);
void assert_search(struct site *site, const char *search, const char *sent, const char *arrives);
xlat_error assert_refused(struct site *site, struct call_text text, int response,
                          const char *element);

#endif
