/* Assertions on converters. Bytes are written in hex. */
#ifndef XLAT_TESTS_UES_CHECK_H
#define XLAT_TESTS_UES_CHECK_H

#include "records/plan/bytes.h"
#include "ues/convert.h"

xlat_converter *open_converter(const char *from, const char *to, xlat_converter_options options);

/* Converts the text uncut, and checks that every cut gives the same. Valid until the next call. */
const struct result *convert_every_way(const char *from, const char *to,
                                       xlat_converter_options options, const char *hex);

void assert_result(const struct result *result, const char *hex, uint64_t losses);

/* hex is the output before the error. */
void assert_refusal(const struct result *result, const char *hex, xlat_status status,
                    uint64_t offset, const char *cause);

void assert_round_trip(const char *from, const char *to, xlat_converter_options options,
                       const char *input, const char *output);

#define PLAIN ((xlat_converter_options){0})
#define SHAPING ((xlat_converter_options){.shape = true})
#define DROPPING ((xlat_converter_options){.on_loss = XLAT_LOSS_DROP})
#define SUBSTITUTING ((xlat_converter_options){.on_loss = XLAT_LOSS_SUBSTITUTE})

#endif
