/*
 * A field exit that lets old records through: it turns a decimal that is all blanks, which would
 * give response 52, into zero. Any other bad decimal still fails.
 *
 *     cc -shared -fPIC blanks.c -o blanks.so
 *     TRANSLAT DEFINE ID=(12,3),FIELD=AS,EXIT=BLANKS
 */
#include <string.h>
#include <xlat/definitions.h>

static bool is_blank(const uint8_t *bytes, size_t length, bool ebcdic)
{
    while (length > 0 && bytes[length - 1] == (ebcdic ? 0x40 : 0x20))
        length--;
    return length == 0;
}

static void set_to_zero(uint8_t *bytes, const xlat_field *part, bool ebcdic)
{
    if (part->format == XLAT_FORMAT_UNPACKED) {
        memset(bytes, ebcdic ? 0xF0 : 0x30, part->length);
    } else if (part->format == XLAT_FORMAT_PACKED) {
        memset(bytes, 0, part->length);
        bytes[part->length - 1] = 0x0C;
    }
}

int xlat_field_exit(const xlat_field_exit_call *call)
{
    if (call->after)
        return XLAT_FIELD_EXIT_CONTINUE;
    uint8_t *bytes = call->bytes;
    for (size_t i = 0; i < call->part_count; i++) {
        const xlat_field *part = &call->parts[i];
        if (is_blank(bytes, part->length, call->from_ebcdic))
            set_to_zero(bytes, part, call->from_ebcdic);
        bytes += part->length;
    }
    /* The field is still in the sender's form, and xlat goes on to convert it. */
    return XLAT_FIELD_EXIT_CONTINUE;
}
