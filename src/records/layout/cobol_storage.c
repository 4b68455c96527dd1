#include "records/layout/cobol_storage.h"

#include "records/layout/layout.h"

enum { MOST_BINARY_DIGITS = 18 };

static bool takes_sign_clause(const struct storage *storage)
{
    return storage->picture.is_signed &&
           (storage->usage <= USAGE_DISPLAY || storage->usage == USAGE_NATIONAL);
}

struct storage xlat_storage_inherit(struct storage own, const struct storage *group)
{
    const bool is_text = own.picture.class > PICTURE_NUMBER;
    if (own.usage == USAGE_NONE && (!is_text || group->usage < USAGE_BINARY))
        own.usage = group->usage;
    if (!own.has_sign_clause && (own.picture.class == PICTURE_NONE || takes_sign_clause(&own))) {
        own.sign_leading = group->sign_leading;
        own.sign_separate = group->sign_separate;
    }
    own.synchronized |= group->synchronized;
    return own;
}

static const char *store(struct item *field, xlat_format format, uint32_t length, uint32_t flags)
{
    field->kind = ITEM_FIELD;
    field->format = (uint8_t)format;
    field->least_length = field->most_length = length;
    field->flags = flags;
    return NULL;
}

static const char *describe_without_picture(struct item *field, enum usage usage)
{
    switch (usage) {
    case USAGE_SHORT_FLOAT:
        return store(field, XLAT_FORMAT_FLOAT, 4, 0);
    case USAGE_LONG_FLOAT:
        return store(field, XLAT_FORMAT_FLOAT, 8, 0);
    case USAGE_INDEX:
        return store(field, XLAT_FORMAT_FIXED, 4, 0);
    case USAGE_POINTER:
        return store(field, XLAT_FORMAT_OPAQUE, 4, 0);
    case USAGE_PROCEDURE_POINTER:
        return store(field, XLAT_FORMAT_OPAQUE, 8, 0);
    default:
        return "has neither a picture nor members";
    }
}

static const char *describe_text(struct item *field, const struct storage *storage)
{
    const enum picture_class class = storage->picture.class;
    const uint32_t positions = storage->picture.positions + storage->sign_separate;
    enum usage usage = storage->usage;
    if (usage == USAGE_NONE)
        usage = class == PICTURE_GRAPHIC    ? USAGE_GRAPHIC
                : class == PICTURE_NATIONAL ? USAGE_NATIONAL
                                            : USAGE_DISPLAY;
    if (usage == USAGE_DISPLAY && class == PICTURE_TEXT)
        return store(field, XLAT_FORMAT_ALPHA, positions, 0);
    if (usage == USAGE_GRAPHIC && (class == PICTURE_GRAPHIC || class == PICTURE_NATIONAL))
        return store(field, XLAT_FORMAT_WIDE, 2 * positions, FIELD_GRAPHIC);
    if (usage == USAGE_NATIONAL && class != PICTURE_GRAPHIC)
        return store(field, XLAT_FORMAT_WIDE, 2 * positions, 0);
    return "has a picture that does not go with its usage";
}

static const char *describe_number(struct item *field, const struct storage *storage)
{
    const struct picture *picture = &storage->picture;
    const uint32_t digits = picture->positions;
    const uint32_t sign = picture->is_signed ? FIELD_SIGNED : FIELD_UNSIGNED;
    field->digits = (uint8_t)digits;
    field->scale = (int8_t)picture->scale;
    switch (storage->usage) {
    case USAGE_NONE:
    case USAGE_DISPLAY:
        return store(field, XLAT_FORMAT_UNPACKED, digits + storage->sign_separate,
                     sign | (storage->sign_leading ? FIELD_SIGN_LEADING : 0) |
                         (storage->sign_separate ? FIELD_SIGN_SEPARATE : 0));
    case USAGE_SIGNLESS_PACKED: /* with an S it is COMP-3, as in GnuCOBOL */
    case USAGE_PACKED:
        if (storage->usage == USAGE_PACKED || picture->is_signed)
            return store(field, XLAT_FORMAT_PACKED, digits / 2 + 1, sign);
        return store(field, XLAT_FORMAT_PACKED, (digits + 1) / 2, sign | FIELD_NO_SIGN);
    case USAGE_BINARY:
    case USAGE_NATIVE_BINARY:
        if (digits > MOST_BINARY_DIGITS)
            return "is a binary of more than 18 digits";
        return store(field, picture->is_signed ? XLAT_FORMAT_FIXED : XLAT_FORMAT_BINARY,
                     digits <= 4   ? 2
                     : digits <= 9 ? 4
                                   : 8,
                     storage->usage == USAGE_BINARY ? FIELD_COMP : 0);
    default:
        return "has a picture that does not go with its usage";
    }
}

const char *xlat_storage_describe(struct item *field, const struct storage *storage)
{
    if (storage->picture.class == PICTURE_NONE)
        return describe_without_picture(field, storage->usage);
    if (storage->has_sign_clause && !takes_sign_clause(storage))
        return "has a SIGN clause, which needs an S in the picture and the usage DISPLAY";
    if (storage->picture.class == PICTURE_NUMBER && storage->usage != USAGE_NATIONAL)
        return describe_number(field, storage);
    if (storage->picture.is_signed && !storage->sign_separate)
        return "is a signed NATIONAL number, which needs SIGN SEPARATE";
    return describe_text(field, storage);
}

uint32_t xlat_storage_alignment(const struct item *field, const struct storage *storage)
{
    const enum usage usage = storage->usage;
    if (!storage->synchronized ||
        (usage != USAGE_BINARY && usage != USAGE_NATIVE_BINARY && usage < USAGE_SHORT_FLOAT))
        return 1;
    /* Even a binary of 8 bytes needs only a fullword boundary. */
    return usage == USAGE_LONG_FLOAT ? 8 : field->most_length == 2 ? 2 : 4;
}
