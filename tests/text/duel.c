#include "text/duel.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xlat/iconv.h>

#include "base/compiler.h"
#include "support/guard.h"
#include "text/model.h"

#ifdef __GLIBC__
#include <iconv.h>
#else
#define iconv_open(to, from) ((void *)-1)
#define iconv xlat_iconv
#define iconv_close xlat_iconv_close
#endif

const char *const DUEL_NAMES[DUEL_ENCODINGS] = {"UTF-8",    "UTF-16BE",  "UTF-16LE",   "UTF-16",
                                                "IBM037",   "IBM1140",   "ISO-8859-1", "ISO-8859-2",
                                                "US-ASCII", "ISO-8859-7"};
const char *const DUEL_SUFFIX[DUEL_SUFFIXES] = {"", "//TRANSLIT", "//IGNORE", "//TRANSLIT//IGNORE"};

enum { MOST_ROOM = 4 * MOST_DUEL_INPUT, UNTOUCHED = 0xA5 };

static bool open_both(struct duel *duel)
{
    char to[64];
    snprintf(to, sizeof to, "%s%s", duel->to, duel->suffix);
    duel->theirs = iconv_open(to, duel->from);
    if ((intptr_t)duel->theirs == -1)
        return false;
    duel->ours = xlat_iconv_open(to, duel->from);
    if ((intptr_t)duel->ours == -1)
        abort();
    return true;
}

bool duel_open(struct duel *duel, const char *from, const char *to, const char *suffix)
{
    duel->from = from;
    duel->to = to;
    duel->suffix = suffix;
    duel->length = 0;
    return open_both(duel);
}

void duel_close(struct duel *duel)
{
    if (xlat_iconv_close(duel->ours) != 0 || iconv_close(duel->theirs) != 0)
        abort();
}

void duel_add_byte(struct duel *duel, uint8_t byte)
{
    if (duel->length < MOST_DUEL_INPUT)
        duel->input[duel->length++] = byte;
}

void duel_add(struct duel *duel, uint32_t code_point)
{
    static const char *name;
    static struct side side;
    if (name != duel->from) {
        name = duel->from;
        const char *usual_name = NULL;
        xlat_text_encoding(&usual_name, name, NULL);
        side = side_named(usual_name);
    }
    uint8_t bytes[4];
    const size_t length = model_encode(bytes, side, code_point);
    for (size_t i = 0; i < length; i++)
        duel_add_byte(duel, bytes[i]);
}

struct call {
    size_t result, read, written;
    int error; /* or 0 */
    const uint8_t *output;
};

typedef size_t iconv_fn(void *, char **, size_t *, char **, size_t *);

/* Aborts if pointers and counts disagree. */
static struct call make_call(iconv_fn *convert, void *descriptor, uint8_t *input, size_t len,
                             uint8_t *output, size_t room)
{
    char *in = (char *)input;
    char *out = (char *)output;
    size_t in_left = len;
    size_t out_left = room;
    const size_t result = convert(descriptor, &in, &in_left, &out, &out_left);
    const int error = result == (size_t)-1 ? errno : 0;
    if (in + in_left != (char *)input + len || out + out_left != (char *)output + room)
        abort();
    return (struct call){result, len - in_left, room - out_left, error, output};
}

/*
 * The differences that the manual states, in UTF-8: bytes that no more could make a character,
 * which glibc may take for a cut one; values beyond U+10FFFF; and the tag characters, which it
 * drops.
 */
static bool meets_known_difference(const struct duel *duel, const uint8_t *input, size_t len)
{
    const bool utf8 = strcmp(duel->from, "UTF-8") == 0;
    const bool utf16 = strncmp(duel->from, "UTF-16", 6) == 0;
    for (size_t i = 0; i < len; i++) {
        const unsigned second = i + 1 < len && (input[i + 1] & 0xC0) == 0x80 ? input[i + 1] : 0;
        const bool hopeless = (input[i] == 0xE0 && second && second < 0xA0) ||
                              (input[i] == 0xED && second >= 0xA0) ||
                              (input[i] == 0xF0 && second && second < 0x90);
        const bool beyond =
            (input[i] == 0xF4 && second >= 0x90) || (input[i] > 0xF4 && input[i] < 0xFE);
        const bool tag = utf8 ? input[i] == 0xF3 && second == 0xA0
                              : utf16 && i > 0 && input[i - 1] + input[i] == 0xDB + 0x40;
        if (tag || (utf8 && (beyond || (hopeless && len - i < 4))))
            return true;
    }
    return false;
}

/* With //IGNORE, glibc reports EILSEQ after the fact, and returns at places of its own choosing. */
static struct call ignore_as_posix_does(const struct duel *duel, uint8_t *input, size_t len,
                                        uint8_t *output, size_t room)
{
    struct call all = {.output = output};
    struct call one;
    do {
        one = make_call((iconv_fn *)iconv, duel->theirs, input + all.read, len - all.read,
                        output + all.written, room - all.written);
        all.read += one.read;
        all.written += one.written;
    } while (one.error == EILSEQ && one.read > 0 && all.read < len);
    all.error = all.read == len ? 0 : one.error;
    return all;
}

static const char *compare(const struct call *ours, const struct call *theirs, size_t room,
                           bool ignores)
{
    if (ours->error != theirs->error)
        return "errno";
    if (ours->read != theirs->read)
        return "the input's pointer";
    if (ours->written != theirs->written ||
        memcmp(ours->output, theirs->output, ours->written) != 0)
        return "the output";
    if (!ignores && ours->result != theirs->result)
        return "the result";
    for (size_t i = ours->written; i < room; i++) {
        if (ours->output[i] != UNTOUCHED)
            return "the space after the output";
    }
    return NULL;
}

static void print_case(const struct duel *duel, const char *difference, const uint8_t *input,
                       size_t len, size_t room, const struct call calls[2])
{
    printf("%s differs: %s to %s%s, room %zu\n", difference, duel->from, duel->to, duel->suffix,
           room);
    for (size_t i = 0; i < 2; i++)
        printf("%s: result %ld, errno %d, read %zu, written %zu\n", i ? "glibc" : "xlat",
               (long)calls[i].result, calls[i].error, calls[i].read, calls[i].written);
    for (size_t i = 0; i < min_size(len, 400); i++)
        printf(" %02X", input[i]);
    printf("\n");
    fflush(stdout);
}

bool duel_run(struct duel *duel, size_t piece, size_t room)
{
    static struct guarded input;
    static struct guarded output;
    static uint8_t their_output[MOST_ROOM];
    if (!input.begin) {
        input = guarded_alloc(MOST_DUEL_INPUT);
        output = guarded_alloc(MOST_ROOM);
    }
    /* glibc keeps the order of an earlier input through a reset. */
    const bool reads_mark = strcmp(duel->from, "UTF-16") == 0;
    if (reads_mark) {
        duel_close(duel);
        open_both(duel);
    }
    if (xlat_iconv(duel->ours, NULL, NULL, NULL, NULL) !=
        iconv(duel->theirs, NULL, NULL, NULL, NULL))
        return false;

    /* Where it stops among ignored characters when the output is full is anybody's choice. */
    const bool ignores = strstr(duel->suffix, "IGNORE");
    bool begun = false;
    for (size_t at = 0, offered = piece, space = room; at < duel->length;) {
        const size_t len = min_size(offered, duel->length - at);
        /* While no call has gone through, glibc takes a second mark for the first. */
        const bool second_mark = reads_mark && at > 0 && !begun && len >= 2 &&
                                 duel->input[at] + duel->input[at + 1] == 0xFE + 0xFF;
        if (second_mark || meets_known_difference(duel, duel->input + at, len))
            return true;
        space = min_size(ignores ? 4 * len + 16 : space, MOST_ROOM);
        uint8_t *const in = memcpy(guarded_range(input, len, at % 2 == 0), duel->input + at, len);
        uint8_t *const out = memset(guarded_range(output, space, true), UNTOUCHED, space);
        const struct call calls[2] = {
            make_call(xlat_iconv, duel->ours, in, len, out, space),
            ignores ? ignore_as_posix_does(duel, in, len, their_output, space)
                    : make_call((iconv_fn *)iconv, duel->theirs, in, len, their_output, space)};
        /* glibc also asks for the room of a transliteration that it would then reject. */
        if (strstr(duel->suffix, "TRANSLIT") && calls[1].error == E2BIG &&
            calls[1].read < calls[0].read && calls[1].written < space &&
            memcmp(out, their_output, calls[1].written) == 0)
            return true;
        const char *difference = compare(&calls[0], &calls[1], space, ignores);
        if (difference) {
            print_case(duel, difference, in, len, space, calls);
            return false;
        }
        const int error = calls[0].error;
        if (error == EINVAL && at + len == duel->length)
            break;
        const size_t passed = calls[0].read + (error == EILSEQ);
        at += passed;
        begun |= error == 0;
        offered = error == EINVAL ? len - passed + piece : passed > 0 ? piece : offered;
        space = passed > 0 ? room : space + (error == E2BIG);
    }
    return true;
}
