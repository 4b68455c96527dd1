#include "text/iconv_pair.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/compiler.h"
#include "text/names.h"

/*
 * Many programs open a descriptor for each string, which must not mean preparing tables each time.
 * So the first pairs stay for good: no place is ever emptied, and a reader needs no lock.
 */
static _Atomic(struct iconv_pair *) kept[16];

struct name {
    char base[ICONV_NAME_SIZE];
    bool ignore, translit;
};

/* Splits "BASE//SUFFIX//SUFFIX"; a comma may also part the suffixes. False if one is unknown. */
static bool parse_name(struct name *name, const char text[ICONV_NAME_SIZE])
{
    *name = (struct name){0};
    const char *const slashes = strstr(text, "//");
    size_t length = slashes ? (size_t)(slashes - text) : strlen(text);
    memcpy(name->base, text, length);
    for (text += length; *(text += strspn(text, "/,")); text += length) {
        char suffix[ICONV_NAME_SIZE];
        length = strcspn(text, "/,");
        memcpy(suffix, text, length);
        suffix[length] = '\0';
        if (ascii_equal_nocase(suffix, "IGNORE"))
            name->ignore = true;
        else if (ascii_equal_nocase(suffix, "TRANSLIT"))
            name->translit = true;
        else
            return false;
    }
    /* libxlat takes these for UTF-16, but to iconv's callers they exclude surrogates. */
    return !xlat_names_match(name->base, "ucs-2le") && !xlat_names_match(name->base, "ucs-2be");
}

/* False if there is no memory. */
static bool prepare(struct iconv_pair *pair)
{
    struct name from;
    struct name to;
    if (!parse_name(&from, pair->from) || !parse_name(&to, pair->to))
        return true;
    pair->ignore = to.ignore;
    pair->translit = to.translit;
    const xlat_on_loss on_loss = to.ignore && !to.translit ? XLAT_LOSS_DROP : XLAT_LOSS_FAIL;
    return xlat_text_create(&pair->text, from.base, to.base, on_loss, NULL, NULL) !=
           XLAT_ERR_MEMORY;
}

/* Two threads may keep the same pair, which only wastes a place. */
static void keep(struct iconv_pair *pair)
{
    pair->shared = true;
    for (size_t i = 0; i < COUNT_OF(kept); i++) {
        struct iconv_pair *empty = NULL;
        if (atomic_compare_exchange_strong(&kept[i], &empty, pair))
            return;
    }
    pair->shared = false;
}

const struct iconv_pair *xlat_iconv_pair_get(const char *to, const char *from)
{
    static const struct iconv_pair unknown = {.shared = true};
    struct iconv_pair *pair;
    for (size_t i = 0; i < COUNT_OF(kept) && (pair = atomic_load(&kept[i])); i++) {
        if (strcmp(pair->to, to) == 0 && strcmp(pair->from, from) == 0)
            return pair;
    }
    const size_t to_length = strlen(to);
    const size_t from_length = strlen(from);
    if (to_length >= ICONV_NAME_SIZE || from_length >= ICONV_NAME_SIZE)
        return &unknown;
    pair = calloc(1, sizeof *pair);
    if (!pair)
        return NULL;
    memcpy(pair->to, to, to_length + 1);
    memcpy(pair->from, from, from_length + 1);
    if (!prepare(pair)) {
        free(pair);
        return NULL;
    }
    keep(pair);
    return pair;
}

void xlat_iconv_pair_release(const struct iconv_pair *pair)
{
    if (pair && !pair->shared) {
        xlat_text_free(pair->text);
        free((void *)pair);
    }
}
