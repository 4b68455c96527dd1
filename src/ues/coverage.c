/* The characters of a user encoding that a file encoding lacks. */
#include <unicode/uset.h>

#include "ues/arabic.h"
#include "ues/pipeline.h"
#include "ues/screen.h"

enum { LONGEST_SEQUENCE = 32 };

/* Adds what goes into the encoding and comes back the same: characters, and a few sequences. */
static xlat_status add_repertoire(USet *set, const struct encoding *encoding, xlat_error *error)
{
    if (!encoding_is_built_in(encoding)) {
        UConverter *converter;
        const xlat_status status = xlat_icu_open(&converter, encoding->icu_name, error);
        if (status != XLAT_OK)
            return status;
        UErrorCode code = U_ZERO_ERROR;
        ucnv_getUnicodeSet(converter, set, UCNV_ROUNDTRIP_SET, &code);
        uint16_t single_bytes[256];
        xlat_icu_read_bytes(single_bytes, converter);
        for (size_t b = 0; encoding->is_half && b < 256; b++)
            uset_remove(set, single_bytes[b]);
        ucnv_close(converter);
        if (U_FAILURE(code))
            return xlat_fail_icu(code, error);
    } else if (encoding->field.single_byte) {
        for (size_t b = 0; b < 256; b++)
            uset_add(set, encoding->field.characters[b]);
        uset_remove(set, UNDEFINED_BYTE);
    } else {
        uset_addRange(set, 0, 0x10FFFF);
    }
    uset_removeRange(set, 0xD800, 0xDFFF);
    return XLAT_OK;
}

/* A sequence that the file lacks as a whole may still be there character by character. */
static void take_sequences_apart(USet *set)
{
    /* A set lists its strings last. */
    for (;;) {
        UChar sequence[LONGEST_SEQUENCE];
        UChar32 first;
        UChar32 last;
        UErrorCode code = U_ZERO_ERROR;
        const int32_t length = uset_getItem(set, uset_getItemCount(set) - 1, &first, &last,
                                            sequence, COUNT_OF(sequence), &code);
        if (U_FAILURE(code) || length <= 0)
            return;
        uset_removeString(set, sequence, length);
        uset_addAllCodePoints(set, sequence, length);
    }
}

/* A JIS character comes back from its twin, unless the user's encoding has both. */
static void add_jis_twins(USet *held, const USet *of_user)
{
    for (size_t i = 0; i < JIS_TWINS; i++) {
        for (size_t side = 0; side < 2; side++) {
            const UChar twin = xlat_jis_twins[i][!side];
            if (uset_contains(held, twin) && !uset_contains(of_user, twin))
                uset_add(held, xlat_jis_twins[i][side]);
        }
    }
}

static xlat_status compare_repertoires(USet *missing, const struct encoding *file,
                                       const struct encoding *user, xlat_error *error)
{
    USet *held = uset_openEmpty();
    xlat_status status = held ? add_repertoire(held, file, error) : xlat_fail_memory(error);
    if (status == XLAT_OK)
        status = add_repertoire(missing, user, error);
    if (status == XLAT_OK) {
        if (file->is_japanese && user->is_japanese)
            add_jis_twins(held, missing);
        uset_removeAll(missing, held);
        take_sequences_apart(missing);
        uset_removeAll(missing, held);
    }
    uset_close(held);
    return status;
}

/* What the Arabic exit can convert shows only by trying. */
static xlat_status try_each_byte(USet *missing, const struct encoding *file,
                                 const struct encoding *user, xlat_error *error)
{
    const xlat_converter_options options = {.shape = true};
    struct engine engine;
    const xlat_status status = xlat_pipeline_open(&engine, user, file, &options, error);
    if (status != XLAT_OK)
        return status;
    for (size_t b = 0; b < 256; b++) {
        const uint8_t byte = (uint8_t)b;
        uint8_t result[16];
        xlat_stream stream = {.src = &byte, .src_len = 1, .dst = result, .dst_len = sizeof result};
        if (xlat_engine_run(&engine, &stream, true, NULL) != XLAT_OK)
            uset_add(missing, user->field.characters[b]);
    }
    uset_remove(missing, UNDEFINED_BYTE);
    engine_close(&engine);
    return XLAT_OK;
}

static void list_characters(const USet *set, uint32_t *list, size_t capacity)
{
    size_t count = 0;
    for (int32_t item = 0; count < capacity && item < uset_getItemCount(set); item++) {
        UChar32 first = 0;
        UChar32 last = -1;
        UErrorCode code = U_ZERO_ERROR;
        uset_getItem(set, item, &first, &last, NULL, 0, &code);
        for (UChar32 character = first; count < capacity && character <= last; character++)
            list[count++] = (uint32_t)character;
    }
}

xlat_status xlat_encoding_missing(uint32_t *missing, size_t capacity, size_t *count,
                                  const char *file, const char *user, xlat_error *error)
{
    *count = 0;
    struct encoding of_file;
    struct encoding of_user;
    xlat_status status = xlat_encoding_find(&of_file, file, error);
    if (status == XLAT_OK)
        status = xlat_encoding_find(&of_user, user, error);
    if (status != XLAT_OK)
        return status;

    USet *set = uset_openEmpty();
    if (!set)
        return xlat_fail_memory(error);
    status = xlat_is_arabic_pair(&of_user, &of_file)
                 ? try_each_byte(set, &of_file, &of_user, error)
                 : compare_repertoires(set, &of_file, &of_user, error);
    if (status == XLAT_OK) {
        *count = (size_t)uset_size(set);
        list_characters(set, missing, capacity);
    }
    uset_close(set);
    return status;
}
