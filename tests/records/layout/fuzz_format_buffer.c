/* Any text gives a layout within the limits, which reads back from its own fields, or an error. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xlat/records.h>

static void require(bool condition)
{
    if (!condition)
        abort();
}

static void check_reads_back(const xlat_field *field)
{
    const bool named = strcmp(field->name, "literal") != 0 && field->name[0] > '9';
    if (!named)
        return;
    char text[64];
    snprintf(text, sizeof text, "%s,%zu,%c.", field->name, field->length, field->format);
    xlat_layout *layout;
    require(xlat_layout_parse(&layout, text, strlen(text), NULL) == XLAT_OK);
    const xlat_field *again = xlat_layout_field(layout, 0);
    require(xlat_layout_count(layout) == 1 && strcmp(again->name, field->name) == 0);
    require(again->length == field->length && again->format == field->format);
    xlat_layout_free(layout);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    xlat_layout *layout;
    xlat_error error;
    const xlat_status status = xlat_layout_parse(&layout, (const char *)data, size, &error);
    if (status != XLAT_OK) {
        require(!layout && error.status == status && error.cause[0]);
        require(error.offset <= size);
        return 0;
    }
    const size_t count = xlat_layout_count(layout);
    require(count <= XLAT_MAX_FIELDS && xlat_layout_length(layout) <= XLAT_MAX_RECORD_LENGTH);
    if (count > 0) {
        check_reads_back(xlat_layout_field(layout, 0));
        check_reads_back(xlat_layout_field(layout, count - 1));
    }
    xlat_layout_free(layout);
    return 0;
}
