/*
 * iconv's contract on a prepared conversion. As in stream.c, the kernels take the ordinary text and
 * one careful step takes whatever stops them. But no byte is held back, none is written beyond the
 * result, and byte order marks are treated as glibc treats them.
 */
#include <errno.h>
#include <stdlib.h>
#include <xlat/iconv.h>

#include "text/conversion.h"
#include "text/iconv_pair.h"
#include "text/system_iconv.h"

#define FAILED ((size_t)-1)

enum {
    MARK_LENGTH = 2,
    HOST_IS_LITTLE = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
    PIECE = 8192, /* of input: it stays in the first-level cache beside its result */
    MOST_GROWTH = 3,
    SHORT_RUN = 256,
    SUBSTITUTE_COUNT = 64
};

/* What //TRANSLIT makes of a character. */
struct substitute {
    uint32_t code_point; /* 0, which every target has, if there is none yet */
    uint8_t length;
    uint8_t bytes[27];
};

struct descriptor {
    const struct iconv_pair *pair;
    const xlat_text *text; /* the pair's. If null, system does all the work */
    void *system;          /* else it transliterates from UTF-8, or is null */
    struct utf16_orders orders;
    bool awaits_mark, owes_mark;
    bool grew_little; /* the last piece did */

    struct substitute substitutes[SUBSTITUTE_COUNT]; /* the latest, by code point */
    /*
     * The kernels write beyond their result. Callers of iconv count on that space staying as it
     * is, often for the zero that ends a string, so results are made here and copied.
     */
    uint8_t scratch[MOST_GROWTH * PIECE];
};

/* Where a call stands. */
struct call {
    const uint8_t *src;
    uint8_t *dst;
    size_t len, room;
    size_t losses;
};

/* ---- Opening and closing ---- */

static void reset(struct descriptor *descriptor)
{
    const xlat_text *text = descriptor->text;
    descriptor->awaits_mark = text->from.form == FORM_UTF16 && text->from.reads_mark;
    descriptor->owes_mark = text->to.writes_mark;
    descriptor->orders.from_little = text->from.little_endian;
    descriptor->orders.to_little = text->to.writes_mark ? HOST_IS_LITTLE : text->to.little_endian;
    descriptor->grew_little = true;
}

/* Returns 0 or an errno. */
static int begin(struct descriptor *descriptor, const char *to, const char *from)
{
    descriptor->system = NULL;
    descriptor->pair = xlat_iconv_pair_get(to, from);
    if (!descriptor->pair)
        return ENOMEM;
    descriptor->text = descriptor->pair->text;
    if (!descriptor->text) {
        descriptor->system = xlat_system_iconv_open(to, from);
        return descriptor->system ? 0 : errno;
    }
    reset(descriptor);
    if (descriptor->pair->translit && descriptor->text->to.page) {
        memset(descriptor->substitutes, 0, sizeof descriptor->substitutes);
        descriptor->system = xlat_system_iconv_open(to, "UTF-8");
    }
    return 0;
}

static void end(struct descriptor *descriptor)
{
    xlat_iconv_pair_release(descriptor->pair);
    xlat_system_iconv_close(descriptor->system);
    free(descriptor);
}

xlat_iconv_t xlat_iconv_open(const char *to, const char *from)
{
    struct descriptor *descriptor = malloc(sizeof *descriptor);
    const int failure = descriptor ? begin(descriptor, to, from) : ENOMEM;
    if (!failure)
        return descriptor;
    if (descriptor)
        end(descriptor);
    errno = failure;
    return (xlat_iconv_t)-1; /* NOLINT(*-no-int-to-ptr): POSIX's value */
}

static bool is_open(xlat_iconv_t descriptor)
{
    if (LIKELY(descriptor && (intptr_t)descriptor != -1))
        return true;
    errno = EBADF;
    return false;
}

int xlat_iconv_close(xlat_iconv_t descriptor)
{
    if (!is_open(descriptor))
        return -1;
    end(descriptor);
    return 0;
}

/* ---- Ordinary text ---- */

static void advance(struct call *call, size_t read, size_t written)
{
    call->src += read;
    call->len -= read;
    call->dst += written;
    call->room -= written;
}

/*
 * The kernels are slow to fill the last of a tight space. So what is likely to fit is tried, and
 * only if that proves wrong what is sure to.
 */
static size_t likely_to_fit(const struct descriptor *descriptor, const struct call *call,
                            size_t len)
{
    const xlat_text *text = descriptor->text;
    const size_t characters = text->from.form == FORM_UTF16 ? len / 2 : len;
    if (characters <= call->room / (text->to.form == FORM_UTF16 ? 2 : 1))
        return len;
    if (text->growth == MOST_GROWTH && descriptor->grew_little)
        return call->room - call->room / 8;
    return min_size(len, sure_to_fit(text, call->room));
}

/* Converts one piece. Returns the bytes read, and sets whether a step must follow. */
static size_t run(struct descriptor *descriptor, struct call *call, bool by_vectors, bool *stopped)
{
    const xlat_text *text = descriptor->text;
    size_t len = min_size(call->len, by_vectors ? PIECE : 2 * SHORT_RUN);
    for (len = likely_to_fit(descriptor, call, len);; len = sure_to_fit(text, call->room)) {
        struct text_cursor at = {call->src, call->src + len, descriptor->scratch, 0};
        run_kernels(text, &at, descriptor->orders, by_vectors);
        const size_t read = (size_t)(at.src - call->src);
        const size_t written = (size_t)(at.dst - descriptor->scratch);
        descriptor->grew_little = written <= read + read / 8;
        if (written > call->room)
            continue;
        memcpy(call->dst, descriptor->scratch, written);
        advance(call, read, written);
        call->losses += at.losses;
        *stopped = read < len || read == 0;
        return read;
    }
}

/* ---- One character: each function returns 0 or an errno ---- */

static int put(struct call *call, const void *bytes, size_t length)
{
    if (length > call->room)
        return E2BIG;
    for (size_t i = 0; i < length; i++)
        call->dst[i] = ((const uint8_t *)bytes)[i];
    advance(call, 0, length);
    return 0;
}

static int take_mark(struct descriptor *descriptor, struct call *call)
{
    if (call->len < MARK_LENGTH)
        return EINVAL;
    const uint16_t first = load_le16(call->src);
    const bool marked = first == BYTE_ORDER_MARK || first == SWAPPED_MARK;
    descriptor->orders.from_little = marked ? first == BYTE_ORDER_MARK : HOST_IS_LITTLE;
    descriptor->awaits_mark = false;
    advance(call, marked ? MARK_LENGTH : 0, 0);
    return 0;
}

static int put_mark(struct descriptor *descriptor, struct call *call)
{
    const uint16_t mark = BYTE_ORDER_MARK;
    const int failure = put(call, &mark, MARK_LENGTH);
    descriptor->owes_mark = failure != 0;
    return failure;
}

static NOINLINE void find_substitute(const struct descriptor *descriptor,
                                     struct substitute *substitute, uint32_t code_point)
{
    char utf8[LONGEST_CHARACTER];
    char *in = utf8;
    char *out = (char *)substitute->bytes;
    size_t in_left = write_utf8(utf8, code_point);
    size_t room = sizeof substitute->bytes;
    const int kept = errno;
    /* 0 would mean that the C library's table has the character, at a byte that is another here. */
    if (descriptor->system &&
        xlat_system_iconv(descriptor->system, &in, &in_left, &out, &room) == 1) {
        substitute->length = (uint8_t)(sizeof substitute->bytes - room);
    } else {
        substitute->bytes[0] = (uint8_t)xlat_page_encode(descriptor->text->to.page, '?');
        substitute->length = 1;
    }
    substitute->code_point = code_point;
    errno = kept;
}

/* For a character that the target page lacks. */
static int lose(struct descriptor *descriptor, struct call *call, uint32_t code_point)
{
    if (call->room == 0)
        return E2BIG; /* as glibc does, which looks for room first */
    if (!descriptor->pair->translit)
        return descriptor->pair->ignore ? 0 : EILSEQ;
    struct substitute *substitute = &descriptor->substitutes[code_point % SUBSTITUTE_COUNT];
    if (substitute->code_point != code_point)
        find_substitute(descriptor, substitute, code_point);
    return put(call, substitute->bytes, substitute->length);
}

static int step(struct descriptor *descriptor, struct call *call)
{
    const xlat_text *text = descriptor->text;
    const struct character next =
        read_character(&text->from, descriptor->orders.from_little, call->src, call->len);
    if (next.code_point == CUT)
        return EINVAL;
    /* The mark comes before the first character, and so not for an input that gives none. */
    if (descriptor->owes_mark && next.code_point < MALFORMED)
        return put_mark(descriptor, call);

    uint8_t bytes[LONGEST_CHARACTER];
    const size_t length =
        write_character(text, descriptor->orders.to_little, bytes, next.code_point);
    int failure;
    if (length > 0)
        failure = put(call, bytes, length);
    else if (next.code_point < MALFORMED)
        failure = lose(descriptor, call, next.code_point);
    else
        failure = descriptor->pair->ignore ? 0 : EILSEQ;
    if (!failure) {
        advance(call, next.length, 0);
        call->losses += length == 0;
    }
    return failure;
}

/* ---- A call ---- */

/* Between pages that lose nothing, the byte map writes only its result. */
static int map_bytes(const xlat_text *text, struct call *call)
{
    const size_t len = min_size(call->len, call->room);
    xlat_map_bytes(call->dst, call->src, len, &text->tables.home_map);
    advance(call, len, len);
    return call->len > 0 ? E2BIG : 0;
}

static int convert(struct descriptor *descriptor, struct call *call)
{
    int failure = descriptor->awaits_mark && call->len > 0 ? take_mark(descriptor, call) : 0;
    while (!failure && call->len > 0 && descriptor->owes_mark)
        failure = step(descriptor, call);
    /* After a short run the next stop is likely to be near, and vectors would start in vain. */
    for (bool by_vectors = true; !failure && call->len > 0;) {
        bool stopped;
        const size_t read = run(descriptor, call, by_vectors, &stopped);
        if (stopped)
            failure = step(descriptor, call);
        by_vectors = read >= SHORT_RUN;
    }
    return failure;
}

size_t xlat_iconv(xlat_iconv_t descriptor, char **in, size_t *in_left, char **out, size_t *out_left)
{
    if (!is_open(descriptor))
        return FAILED;
    struct descriptor *own = descriptor;
    if (!own->text)
        return xlat_system_iconv(own->system, in, in_left, out, out_left);
    if (!in || !*in) {
        reset(own);
        return 0;
    }
    uint8_t nowhere[1];
    const bool has_output = out && *out;
    struct call call = {(const uint8_t *)*in, has_output ? (uint8_t *)*out : nowhere, *in_left,
                        has_output ? *out_left : 0, 0};
    const int failure = is_plain_map(own->text) ? map_bytes(own->text, &call) : convert(own, &call);
    *in += *in_left - call.len;
    *in_left = call.len;
    if (has_output) {
        *out = (char *)call.dst;
        *out_left = call.room;
    }
    if (!failure)
        return call.losses;
    errno = failure;
    return FAILED;
}
