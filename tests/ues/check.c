#include "ues/check.h"

xlat_converter *open_converter(const char *from, const char *to, xlat_converter_options options)
{
    xlat_converter *converter;
    xlat_error error;
    if (xlat_converter_create(&converter, from, to, &options, &error) != XLAT_OK)
        fail_msg("%s to %s: %s", from, to, error.cause);
    return converter;
}

const struct result *convert_every_way(const char *from, const char *to,
                                       xlat_converter_options options, const char *hex)
{
    static struct result whole;
    static struct result cut;
    const struct bytes text = from_hex(hex);
    xlat_converter *converter = open_converter(from, to, options);
    convert_in_pieces(&whole, converter, text.at, text.length, UNCUT);
    for (size_t first = 0; first <= text.length; first++) {
        const struct cuts ways[] = {{first, SIZE_MAX, 256}, {first, 1, 4 + first % 4}};
        for (size_t i = 0; i < COUNT_OF(ways); i++) {
            convert_in_pieces(&cut, converter, text.at, text.length, ways[i]);
            if (!same_result(&whole, &cut))
                fail_msg("%s to %s: %s differs when cut at %zu", from, to, hex, first);
        }
    }
    xlat_converter_free(converter);
    return &whole;
}

void assert_result(const struct result *result, const char *hex, uint64_t losses)
{
    if (result->status != XLAT_OK)
        fail_msg("instead of %s: %s", hex, result->error.cause);
    assert_bytes(result->bytes, result->length, hex);
    assert_int_equal(result->losses, losses);
}

void assert_refusal(const struct result *result, const char *hex, xlat_status status,
                    uint64_t offset, const char *cause)
{
    assert_bytes(result->bytes, result->length, hex);
    assert_int_equal(result->status, status);
    assert_says(result->error.cause, cause);
    assert_int_equal(result->error.status, status);
    assert_int_equal(result->error.offset, offset);
}

void assert_round_trip(const char *from, const char *to, xlat_converter_options options,
                       const char *input, const char *output)
{
    assert_result(convert_every_way(from, to, options, input), output, 0);
    assert_result(convert_every_way(to, from, options, output), input, 0);
}
