/* One conversion of one input, between guard pages, compared with the model. */
#ifndef XLAT_TESTS_TEXT_TRIAL_H
#define XLAT_TESTS_TEXT_TRIAL_H

#include "text/model.h"

struct trial {
    struct side from, to;
    xlat_on_loss on_loss;
    xlat_text *text;
    size_t length;
    uint8_t input[MOST_INPUT];
    struct outcome expected;
};

/* How the stream is fed. All zero is one call with the space that xlat_text_bound() gives. */
struct feeding {
    size_t first_cut; /* the length of the first piece of input, or 0 */
    size_t piece;     /* that of the others, or 0 for all the rest */
    size_t space;     /* of each output buffer; at least 4, or 0 for the bound */
    bool at_start;    /* the buffers touch the guard before them, and not the one after */
};

/* The names must outlive the trial. Its input is empty. */
void trial_open(struct trial *trial, const char *from, const char *to, xlat_on_loss on_loss,
                const xlat_kernel *kernel);
void trial_close(struct trial *trial);

/* Add to the input. A character that the source page lacks adds nothing. */
void trial_add(struct trial *trial, uint32_t code_point);
void trial_add_bytes(struct trial *trial, const void *bytes, size_t length);

/* Asks the model, once the input is complete. */
void trial_expect(struct trial *trial);

/* Returns whether the library agrees, and prints the case if not. */
bool trial_run(const struct trial *trial, struct feeding feeding);

#endif
