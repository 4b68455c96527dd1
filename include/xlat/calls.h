/*
 * The buffers of an Adabas call, converted between client and database as Entire Net-Work does.
 *
 * A link converts whole calls. A buffer plan converts any number of records or search values that
 * one format or search buffer describes.
 */
#ifndef XLAT_CALLS_H
#define XLAT_CALLS_H

#include <xlat/definitions.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Links ---- */

/* Zero what you do not set. */
typedef struct xlat_link_options {
    /*
     * request.from is the client and request.to the database; the sides in reply are not read.
     * Give both tables or neither. Where just one side is EBCDIC, neither means the default
     * Adabas table. A W field fails without a text converter.
     */
    xlat_plan_options request;
    xlat_plan_options reply;
    xlat_field_converter request_text; /* as xlat_record_context.text; see <xlat/recoder.h> */
    xlat_field_converter reply_text;
    xlat_definitions *definitions; /* or null */
    size_t cache_size;             /* at most 4096; 0 means 256 */
    uint64_t reserved[4];
} xlat_link_options;

/*
 * One thread's way between a kind of client and a kind of database; any dbid and file may use it.
 *
 * It keeps the plans of the cache_size format buffers that were used last, and of as many search
 * buffers. It keeps fewer of a kind if together they describe over XLAT_MAX_FIELDS fields or 2 MiB
 * of text and data, and drops all when the definitions change. It also keeps room for the most
 * data that one call has converted in place. A repeated call does not parse, allocate or lock.
 */
typedef struct xlat_link xlat_link;

/*
 * Makes a link, with copies of the tables. The definitions and the converters' states must outlive
 * it. Fails with XLAT_ERR_ARGUMENT or XLAT_ERR_MEMORY.
 */
XLAT_API xlat_status xlat_link_create(xlat_link **link, const xlat_link_options *options,
                                      xlat_error *error);

/* Frees a link; null is allowed. */
XLAT_API void xlat_link_free(xlat_link *link);

/*
 * A buffer of a call. It is absent if src is null. dst has room for length bytes. It may be its own
 * src, and overlaps nothing else in the call. A format or search buffer with a null dst is only
 * read.
 */
typedef struct xlat_buffer {
    const void *src;
    void *dst;
    size_t length;
} xlat_buffer;

/* Zero what you do not set. Give only the record and value buffers that carry data this way. */
typedef struct xlat_call {
    unsigned dbid;
    unsigned file;
    xlat_buffer format; /* as the client wrote it, in its code page; it ends at its period */
    xlat_buffer record;
    xlat_buffer search; /* like format */
    xlat_buffer value;
    size_t record_count; /* the records in the record buffer, as after a multi-fetch; 0 means 1 */
    uint64_t reserved[4];
} xlat_call;

/*
 * Converts a call's buffers for the database. In the format and search buffers, format X becomes A
 * and literals keep their bytes. Literals, X fields, A fields of over 253 bytes, and whatever
 * follows the last field in a record or value buffer, are copied as they are.
 *
 * A failure leaves every src as it was, also in place; any other dst is unspecified. The error has
 * the buffer at fault in the place of a file ("format buffer", "record buffer", "search buffer" or
 * "value buffer"), the element, the offset in that buffer, and one of these responses:
 *
 *     229  a format buffer is wrong; an element lacks its length or format, is beyond the limits of
 *          either platform, or does not match its definition
 *      60  a search buffer is wrong
 *      53  the record buffer is too short, with XLAT_ERR_SPACE
 *      62  the value buffer is too short, with XLAT_ERR_SPACE
 *      52  a decimal has a bad digit or sign
 *      55  a float or a text cannot be converted, or an exit failed
 *
 * XLAT_ERR_ARGUMENT and XLAT_ERR_MEMORY have no response.
 */
XLAT_API xlat_status xlat_link_request(xlat_link *link, const xlat_call *call, xlat_error *error);

/*
 * The same for the way back. The format and search buffers are only read, and must be as the client
 * wrote them, so keep a copy of any that the request converts in place.
 */
XLAT_API xlat_status xlat_link_reply(xlat_link *link, const xlat_call *call, xlat_error *error);

/* The counts of an xlat_record_context over all successful calls; invalid includes empty. */
XLAT_API uint64_t xlat_link_invalid(const xlat_link *link);
XLAT_API uint64_t xlat_link_losses(const xlat_link *link);

/*
 * Puts ET data, which is never converted, in a record buffer and fills the rest with the database's
 * blank. The two may overlap. Fails with XLAT_ERR_SPACE and response 53 if it does not fit.
 */
XLAT_API xlat_status xlat_link_et_data(const xlat_link *link, void *record, size_t record_length,
                                       const void *data, size_t data_length, xlat_error *error);

/* ---- Buffer plans ---- */

/* A format or search buffer, and whom it is meant for. Zero what you do not set. */
typedef struct xlat_buffer_source {
    const char *text; /* in ASCII; only blanks may follow the period */
    size_t length;
    bool search; /* it is a search buffer, and a record is a value buffer */
    /*
     * If not null, these apply as they are now, and so do Net-Work's rules on long A fields and on
     * the limits of the platforms. They must outlive the plan.
     */
    xlat_definitions *definitions;
    unsigned dbid;
    unsigned file;
    bool reply; /* what exits are told */
    uint64_t reserved[4];
} xlat_buffer_source;

/* A record plan together with the exits that it calls. It is immutable, so threads may share it. */
typedef struct xlat_buffer_plan xlat_buffer_plan;

/*
 * Parses and compiles a buffer. The parts of a superfield have its name, and each counts against
 * XLAT_MAX_FIELDS. Fails as xlat_layout_parse() and xlat_plan_create() do, or with response 229
 * or 60.
 */
XLAT_API xlat_status xlat_buffer_plan_create(xlat_buffer_plan **plan,
                                             const xlat_buffer_source *source,
                                             const xlat_plan_options *options, xlat_error *error);

/* Frees a buffer plan; null is allowed. */
XLAT_API void xlat_buffer_plan_free(xlat_buffer_plan *plan);

/*
 * Whether any definition applies to a field of the plan. If none does, a wrong dbid or file may be
 * the reason, and superfields are then converted as the buffer has them: usually as text.
 */
XLAT_API bool xlat_buffer_plan_has_definition(const xlat_buffer_plan *plan);

/*
 * Returns the record plan, which lives as long as the buffer plan, and sets the hook of a thread's
 * context to call its exits. The context must then stay at its address. If a conversion in place
 * fails, what an exit has done to the bad record is not undone.
 */
XLAT_API const xlat_plan *xlat_buffer_plan_bind(const xlat_buffer_plan *plan,
                                                xlat_record_context *context);

#ifdef __cplusplus
}
#endif

#endif
