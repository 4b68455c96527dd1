/* Any text, as an encoding or a locale, is either refused or can be used. */
#include <stdlib.h>
#include <string.h>
#include <xlat/ues.h>

static void try_as_encoding(const char *name)
{
    char usual[XLAT_ENCODING_NAME_SIZE];
    char again[XLAT_ENCODING_NAME_SIZE];
    xlat_error error;
    /* The search for near names is slow, so few inputs ask for it. */
    if (xlat_encoding_name(usual, name, strlen(name) % 16 == 7 ? &error : NULL) != XLAT_OK)
        return;
    if (xlat_encoding_name(again, usual, NULL) != XLAT_OK || strcmp(usual, again) != 0)
        abort();
}

static void try_as_locale(const char *name)
{
    xlat_collator *collator;
    if (xlat_collator_create(&collator, name, "utf-8", NULL) != XLAT_OK)
        return;
    uint8_t key[64];
    size_t length;
    if (xlat_collator_key(collator, key, sizeof key, &length, "a1", 2, NULL) != XLAT_OK)
        abort();
    xlat_collator_free(collator);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *name = memcpy(calloc(1, size + 1), data, size);
    try_as_encoding(name);
    try_as_locale(name);
    free(name);
    return 0;
}
