/* Learning how an encoding spells its lines, by asking a converter to write a few characters. */
#ifndef XLAT_LINES_SIDE_H
#define XLAT_LINES_SIDE_H

#include "records/framing/spelling.h"
#include "records/lines/conversion.h"

/* An encoding whose byte order is settled. */
struct side_order {
    const char *name; /* the one that was given, or a static one */
    struct spelling spelling;
};

struct text_side {
    size_t order_count; /* 2 if a mark gives the order; big-endian is then first */
    size_t written;     /* the order that the encoding writes after a mark */
    struct side_order orders[2];
};

/* Fails as the converter's open does, or with XLAT_ERR_UNSUPPORTED. */
xlat_status xlat_text_side_learn(struct text_side *side, const xlat_text_converter *converter,
                                 const char *name, xlat_error *error);

/* NEL then ends no line. */
void xlat_forget_next_line(struct spelling *spelling);

#endif
