#include "ues/engine.h"

xlat_status xlat_engine_run(void *any_engine, xlat_stream *stream, bool last, xlat_error *error)
{
    const struct engine *engine = any_engine;
    /* An exit may set little of the error. Clearing only the heads keeps fields cheap. */
    xlat_error said;
    said.response = 0;
    said.line = said.record = 0;
    said.offset = XLAT_NO_OFFSET;
    said.file[0] = said.field[0] = said.cause[0] = '\0';
    const xlat_status status = engine->convert(engine->state, stream, last, &said);
    if (status == XLAT_OK && stream->src_len > 0)
        return xlat_fail(error, XLAT_ERR_EXIT, "the conversion exit left some input unread");
    if (status != XLAT_OK) {
        xlat_fail(error, status, "%s", said.cause[0] ? said.cause : "the conversion exit failed");
        xlat_error_set_offset(error, said.offset);
        xlat_error_set_response(error, said.response);
    }
    return status;
}
