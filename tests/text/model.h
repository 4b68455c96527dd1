/* What a conversion must give, worked out in the plainest way and with none of src/text. */
#ifndef XLAT_TESTS_TEXT_MODEL_H
#define XLAT_TESTS_TEXT_MODEL_H

#include <xlat/pages.h>
#include <xlat/text.h>

enum { MOST_INPUT = 4096, MOST_OUTPUT = 3 * MOST_INPUT + 8 };

/* In the order of UNICODE_NAMES. */
enum form { UTF8, UTF16BE, UTF16LE, UTF16_MARKED, PAGE };
extern const char *const UNICODE_NAMES[PAGE];

struct side {
    const char *name;
    enum form form;
    const xlat_page *page;
};

struct side side_named(const char *name);

struct outcome {
    xlat_status status;
    uint64_t offset; /* of the fault, or the length of the input */
    uint64_t losses;
    size_t length;
    uint8_t bytes[MOST_OUTPUT];
};

/* Writes a character, or a surrogate as if it were one. Returns 0 if the page lacks it. */
size_t model_encode(uint8_t *dst, struct side side, uint32_t code_point);

void model_convert(struct outcome *outcome, struct side from, struct side to, xlat_on_loss on_loss,
                   const uint8_t *src, size_t len);

#endif
