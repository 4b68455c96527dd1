/* Between the Frame and Write stages: giving short records back the blanks that were cut off. */
#ifndef XLAT_STREAM_PADDER_H
#define XLAT_STREAM_PADDER_H

#include "records/stream/write_stage.h"

struct padder;

/* Null if memory runs out. Release it with free(). */
struct padder *xlat_padder_create(size_t length, uint8_t blank);

/* Does what the stage's write does, with each record filled up to the length. */
xlat_status xlat_padder_write(struct padder *padder, const struct write_stage *stage,
                              const struct frames *frames, struct sink *sink,
                              xlat_record_context *context, size_t *done, xlat_error *error);

#endif
