/*
 * libxlat-ues: Adabas's Universal Encoding Support, on ICU. It adds to libxlat every encoding that
 * ICU knows, Arabic shaping, conversion exits, sessions and collation.
 *
 * An encoding is named as for xlat_text_create(), or by any name that ICU has for it, or by its
 * IBM number or UES key. The suffix ",dbcs" on a page with shift codes names its double bytes
 * alone. The host double-byte sets of Fujitsu and Hitachi are not known.
 *
 * Converters, sessions and collators hold state, so one thread uses each at a time. A function that
 * makes one sets the pointer to null if it fails.
 */
#ifndef XLAT_UES_H
#define XLAT_UES_H

#include <xlat/records.h>
#include <xlat/text.h>

#ifdef XLAT_UES_BUILDING_SHARED
#define XLAT_UES_API XLAT_EXPORT
#else
#define XLAT_UES_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Encodings ---- */

/* Room for the usual name of any encoding. */
#define XLAT_ENCODING_NAME_SIZE 64

/*
 * Writes an encoding's usual name, such as "ibm939" for "939". Two names mean one encoding if
 * their usual names are equal. Fails with XLAT_ERR_UNKNOWN; the cause then lists the nearest names.
 */
XLAT_UES_API xlat_status xlat_encoding_name(char usual[XLAT_ENCODING_NAME_SIZE], const char *name,
                                            xlat_error *error);

/* Writes the usual name of one of ICU's encodings, from index 0. Returns false past the last. */
XLAT_UES_API bool xlat_encoding_list(char usual[XLAT_ENCODING_NAME_SIZE], size_t index);

/*
 * Tells whether a file encoding holds every character of a user encoding: sets count to the number
 * that it lacks, and writes the lowest of their code points, in order, to the capacity places of
 * missing. Between Windows-1256 and 420 or 1097, a letter counts as held if one of its forms is.
 * Between Japanese pages, so does a JIS character that the two give different code points.
 *
 * Fails with XLAT_ERR_UNKNOWN or XLAT_ERR_MEMORY.
 */
XLAT_UES_API xlat_status xlat_encoding_missing(uint32_t *missing, size_t capacity, size_t *count,
                                               const char *file, const char *user,
                                               xlat_error *error);

/* ---- Conversion exits ---- */

/*
 * A conversion of your own, in the place of ADACOX. Its functions get usual names, and may be
 * called from every thread that makes or uses a converter. Zero what you do not set.
 */
typedef struct xlat_conversion_exit {
    /* Whether the exit takes the pair. It is asked once, under a lock: do not use the set here. */
    bool (*accepts)(void *user, const char *from, const char *to);
    /* Makes the state of one converter. If this is null, the state is user. */
    xlat_status (*open)(void *user, void **state, const char *from, const char *to,
                        xlat_on_loss on_loss, xlat_error *error);
    /*
     * Keeps the contract of xlat_converter_convert(); success with input left over is reported as
     * XLAT_ERR_EXIT. The stream's state words are the exit's, and are zero at the start of each
     * text. error is never null, here or in open.
     */
    xlat_status (*convert)(void *state, xlat_stream *stream, bool last, xlat_error *error);
    /* Frees what open made; may be null. */
    void (*close)(void *state);
    void *user;
    uint64_t reserved[4];
} xlat_conversion_exit;

/* A set of exits, with their answers so far. Threads may share it. */
typedef struct xlat_conversion_exits xlat_conversion_exits;

/*
 * Registers a copy of count exits. The first that accepts a pair converts it. After them comes the
 * Arabic exit, which is there even with no set: it takes Windows-1256 to and from 420 and 1097.
 *
 * Fails with XLAT_ERR_ARGUMENT if an exit lacks accepts or convert, or with XLAT_ERR_MEMORY.
 */
XLAT_UES_API xlat_status xlat_conversion_exits_create(xlat_conversion_exits **exits,
                                                      const xlat_conversion_exit *list,
                                                      size_t count, xlat_error *error);

/* Frees a set; null is allowed. Converters and sessions that were made with it stay valid. */
XLAT_UES_API void xlat_conversion_exits_free(xlat_conversion_exits *exits);

/* ---- Converters ---- */

/* Zero what you do not set. */
typedef struct xlat_converter_options {
    xlat_on_loss on_loss;
    bool shape;  /* shape Arabic into a page of letter forms, and unshape it out of one */
    bool verify; /* between equal encodings, check the text rather than copy it */
    xlat_conversion_exits *exits; /* or null */
    const xlat_kernel *kernel;
    uint64_t reserved[4];
} xlat_converter_options;

/* Who does the work of a converter. Later releases may add values. */
typedef enum xlat_route {
    XLAT_ROUTE_COPY = 0,   /* nobody: the encodings are equal */
    XLAT_ROUTE_EXIT = 1,   /* an exit that took the pair */
    XLAT_ROUTE_KERNEL = 2, /* libxlat: among single-byte pages, UTF-8 and UTF-16 */
    XLAT_ROUTE_ICU = 3     /* ICU, or tables that are filled from it */
} xlat_route;

typedef struct xlat_converter xlat_converter;

/*
 * Prepares the conversion between any two encodings; options may be null. Fails with
 * XLAT_ERR_ARGUMENT, XLAT_ERR_UNKNOWN, XLAT_ERR_MEMORY or the status of an exit's open.
 */
XLAT_UES_API xlat_status xlat_converter_create(xlat_converter **converter, const char *from,
                                               const char *to,
                                               const xlat_converter_options *options,
                                               xlat_error *error);

/* Frees a converter; null is allowed. */
XLAT_UES_API void xlat_converter_free(xlat_converter *converter);

XLAT_UES_API xlat_route xlat_converter_route(const xlat_converter *converter);

/*
 * Converts as xlat_text_convert() does; the input may be cut anywhere. A converter works on one
 * text at a time, and a zeroed stream starts the next. Output may be held back until last, which
 * also writes the closing shift-in of a double-byte page.
 *
 * XLAT_ERR_SPACE asks for more space, even if all input is read; 16 bytes are enough to go on. Any
 * other failure ends the text.
 */
XLAT_UES_API xlat_status xlat_converter_convert(xlat_converter *converter, xlat_stream *stream,
                                                bool last, xlat_error *error);

/* ---- Sessions ---- */

/* The encodings of A fields and of W fields. Null leaves one to its default. */
typedef struct xlat_encodings {
    const char *alpha;
    const char *wide;
} xlat_encodings;

/*
 * The user's encoding is the one in user; failing that, the one in default_ascii for a remote ASCII
 * client and in default_user for any other. Zero what you do not set.
 */
typedef struct xlat_session_options {
    xlat_encodings file;          /* alpha is required; wide is UTF-16BE with EBCDIC, else UTF-8 */
    xlat_encodings default_user;  /* by default those of the file */
    xlat_encodings default_ascii; /* alpha is ISO 8859-1; wide follows as for the file */
    xlat_encodings user;          /* what the client asked for when it opened the session */
    bool remote_ascii;
    bool substitute; /* a character that the target lacks is substituted and counted */
    bool shape;      /* as for a converter */
    xlat_conversion_exits *exits;
    const xlat_kernel *kernel;
    uint64_t reserved[4];
} xlat_session_options;

typedef enum xlat_flow { XLAT_FLOW_TO_FILE = 0, XLAT_FLOW_TO_USER = 1 } xlat_flow;

typedef struct xlat_session xlat_session;

/*
 * Chooses the encodings and prepares their conversions both ways. Fails as xlat_converter_create()
 * does, or with XLAT_ERR_UNSUPPORTED for an encoding that cannot be padded with blanks, like SCSU.
 */
XLAT_UES_API xlat_status xlat_session_create(xlat_session **session,
                                             const xlat_session_options *options,
                                             xlat_error *error);

/* Frees a session; null is allowed. */
XLAT_UES_API void xlat_session_free(xlat_session *session);

/* The usual names of the encodings that a flow leads to. They live as long as the session. */
XLAT_UES_API xlat_encodings xlat_session_encodings(const xlat_session *session, xlat_flow flow);

/*
 * As xlat_recoder_describe() and xlat_recoder_field_converter() of <xlat/recoder.h>, whose rules
 * for fields apply. Each field is a text of its own: it starts and ends shifted in, and its Arabic
 * letters join nothing outside it. Fields between equal encodings are not looked at.
 */
XLAT_UES_API void xlat_session_describe(const xlat_session *session, xlat_flow flow,
                                        xlat_plan_options *options);
XLAT_UES_API xlat_field_converter xlat_session_field_converter(xlat_session *session,
                                                               xlat_flow flow);

/* ---- Collation ---- */

#define XLAT_MAX_COLLATED_LENGTH 1048576

typedef struct xlat_collator xlat_collator;

/*
 * Prepares keys for values in an encoding, in the order of a locale as ICU names it: "sv", "de_DE",
 * "de-u-co-phonebk", "fr-u-ks-level1" (blind to accents and case) or "root". POSIX names
 * such as "de_DE.UTF-8@euro" are taken too, and "C" and "POSIX" are the order of the code points.
 *
 * Fails with XLAT_ERR_UNKNOWN for the encoding, the language or a variant that the language lacks,
 * or with XLAT_ERR_MEMORY.
 */
XLAT_UES_API xlat_status xlat_collator_create(xlat_collator **collator, const char *locale,
                                              const char *encoding, xlat_error *error);

/* Frees a collator; null is allowed. */
XLAT_UES_API void xlat_collator_free(xlat_collator *collator);

/*
 * Writes the key of a value, whose trailing blanks do not count, and sets key_length. Keys compare
 * as bytes in the locale's order, whatever the encodings of their values. A key ends with its only
 * zero byte, so strcmp() compares keys too. Stored keys must be made anew with a new release of
 * ICU.
 *
 * XLAT_ERR_SPACE means that key_length is more than capacity, which may be 0 with a null key. Also
 * fails with XLAT_ERR_MALFORMED or XLAT_ERR_UNMAPPABLE for bytes that are no character, with
 * XLAT_ERR_LIMIT beyond XLAT_MAX_COLLATED_LENGTH bytes, or with XLAT_ERR_MEMORY.
 */
XLAT_UES_API xlat_status xlat_collator_key(xlat_collator *collator, uint8_t *key, size_t capacity,
                                           size_t *key_length, const void *value, size_t length,
                                           xlat_error *error);

#ifdef __cplusplus
}
#endif

#endif
