/* A field is its text's conversion and then padding, or it is refused and left as it was. */
#include <stdlib.h>
#include <string.h>

#include "base/compiler.h"
#include "ues/convert.h"

/* Each has blanks of one byte. */
static const struct pair {
    const char *from, *to;
    uint8_t from_blank, to_blank;
} pairs[] = {
    {"ibm273", "utf-8", 0x40, 0x20},        {"ibm420", "windows-1256", 0x40, 0x20},
    {"windows-1256", "ibm420", 0x20, 0x40}, {"windows-1256", "ibm1097", 0x20, 0x40},
    {"ibm939", "utf-8", 0x40, 0x20},        {"shift_jis", "ibm1399", 0x20, 0x40},
    {"ibm1160", "utf-8", 0x40, 0x20},       {"utf-8", "ibm1399", 0x20, 0x40},
    {"ibm1390", "ibm939", 0x40, 0x40},      {"euc-kr", "ibm933", 0x20, 0x40},
};

static struct subject {
    xlat_session *session;
    xlat_converter *converter;
} subjects[COUNT_OF(pairs)];

static void require(bool holds)
{
    if (!holds)
        abort();
}

static size_t without_padding(const uint8_t *bytes, size_t length, uint8_t blank)
{
    while (length > 0 && (bytes[length - 1] == blank || bytes[length - 1] == 0))
        length--;
    return length;
}

/* Only the padding that ends a field is never converted. */
static size_t without_last_padding(const uint8_t *bytes, size_t length, uint8_t blank)
{
    const uint8_t padding = bytes[length - 1] == 0 ? 0 : blank;
    while (length > 0 && bytes[length - 1] == padding)
        length--;
    return length;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* A byte order mark is text in a field, but not at the start of a stream. */
    if (size < 2 || (size > 3 && memcmp(data + 1, "\xEF\xBB\xBF", 3) == 0))
        return 0;
    const struct pair *pair = &pairs[data[0] % COUNT_OF(pairs)];
    struct subject *subject = &subjects[pair - pairs];
    if (!subject->session) {
        const xlat_session_options options = {.file.alpha = pair->from, .user.alpha = pair->to};
        require(xlat_session_create(&subject->session, &options, NULL) == XLAT_OK);
        require(xlat_converter_create(&subject->converter, pair->from, pair->to, NULL, NULL) ==
                XLAT_OK);
    }
    const uint8_t *input = data + 1;
    const size_t room = size - 1;
    static struct result text;
    convert_in_pieces(&text, subject->converter, input,
                      without_last_padding(input, room, pair->from_blank), UNCUT);
    const size_t length = without_padding(text.bytes, text.length, pair->to_blank);

    const xlat_field field = {.format = XLAT_FORMAT_ALPHA, .length = room};
    xlat_field_value value = {&field, 0, memcpy(malloc(room), input, room), room, room, 0};
    const xlat_field_converter converter =
        xlat_session_field_converter(subject->session, XLAT_FLOW_TO_USER);
    xlat_error error;
    const bool converted = converter.convert(converter.state, &value, &error) == XLAT_OK;
    require(converted == (text.status == XLAT_OK && length <= room));
    if (converted)
        require(without_padding(value.bytes, room, pair->to_blank) == length &&
                memcmp(value.bytes, text.bytes, length) == 0);
    else
        require(memcmp(value.bytes, input, room) == 0 && error.response == 55);
    free(value.bytes);
    return 0;
}
