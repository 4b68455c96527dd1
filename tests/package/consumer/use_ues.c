/* It calls libxlat only through libxlat-ues, which must therefore find it by itself. */
#include <stdio.h>
#include <xlat/ues.h>

int main(void)
{
    uint8_t text[16] = {0};
    xlat_stream stream = {.src = (const uint8_t *)"\xD6\xD2", .src_len = 2};
    stream.dst = text;
    stream.dst_len = sizeof text;
    xlat_converter *converter;
    if (xlat_converter_create(&converter, "ibm939", "utf-8", &(xlat_converter_options){0}, NULL) ||
        xlat_converter_convert(converter, &stream, true, NULL))
        return 1;
    xlat_converter_free(converter);
    printf("%.*s\n", (int)(stream.dst - text), (const char *)text);
    return 0;
}
