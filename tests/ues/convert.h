/* Runs a converter over a text that is cut in a given way. */
#ifndef XLAT_TESTS_UES_CONVERT_H
#define XLAT_TESTS_UES_CONVERT_H

#include <xlat/ues.h>

enum { MOST_RESULT = 1 << 16 };

struct result {
    xlat_status status;
    xlat_error error;
    uint64_t losses;
    size_t length;
    uint8_t bytes[MOST_RESULT];
};

struct cuts {
    size_t first; /* the length of the first input */
    size_t later; /* of each later one */
    size_t space; /* of each output */
};

#define UNCUT ((struct cuts){SIZE_MAX, SIZE_MAX, MOST_RESULT})

/* Each input and output is a heap block of its exact size, for the sanitizers. */
void convert_in_pieces(struct result *result, xlat_converter *converter, const uint8_t *text,
                       size_t length, struct cuts cuts);

/* A converter that never takes a table or a kernel, as the reference for those that do. */
xlat_converter *open_pipeline(const char *from, const char *to, xlat_converter_options options);

/* Whether output, status, losses and the error's place and cause are all equal. */
bool same_result(const struct result *a, const struct result *b);

#endif
