/* The Write stage for records that are text. */
#ifndef XLAT_LINES_LINE_WRITER_H
#define XLAT_LINES_LINE_WRITER_H

#include "records/framing/reader.h"
#include "records/lines/side.h"
#include "records/stream/write_stage.h"

struct line_settings {
    struct text_side from, to;
    size_t lrecl; /* of the output, or 0 */
    bool writes_lines;
};

/* Also gives the reader the source's spellings. The reader must outlive the stage. */
xlat_status xlat_line_writer_open(struct write_stage *stage, struct reader *reader,
                                  const struct line_settings *settings,
                                  const xlat_line_options *options, xlat_error *error);

#endif
