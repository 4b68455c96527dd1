/*
 * Entire Net-Work's TRANSLAT definitions: the parts of superfields, alternative tables and field
 * exits, by database, file and field. <xlat/calls.h> applies them.
 *
 *     TRANSlat DEFine|Add     ID=(dbid,file),FIeld=name,TOAscii=module,TOEbcdic=module,
 *                             EXIT=module,FOrmat=(format,length,...)
 *     TRANSlat DELETE|Remove  ID=(dbid,file),FIeld=name
 *     TRANSlat DISplay|LISt
 *
 * But for xlat_definitions_free(), every function may be called from any thread while others
 * convert. A request or a reply is converted wholly under the definitions from before a change or
 * after it, but a change may fall between the two.
 */
#ifndef XLAT_DEFINITIONS_H
#define XLAT_DEFINITIONS_H

#include <xlat/records.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Field exits ---- */

/* What an exit gets. It may change the field's bytes and the work words. Members may be added. */
typedef struct xlat_field_exit_call {
    unsigned dbid;
    unsigned file;
    const char *name; /* the field's two characters, in capitals */
    uint8_t *bytes;
    size_t length;
    const xlat_field *parts; /* those of a superfield; any other field is one part */
    size_t part_count;
    bool after;       /* false before the field is converted, true after */
    bool from_ebcdic; /* the field comes from an EBCDIC side */
    bool to_ebcdic;   /* the result is for an EBCDIC side */
    bool reply;       /* the field is on its way from the database */
    uintptr_t *work;  /* four words, zero at first, shared by all exits and threads with no lock */
} xlat_field_exit_call;

/* Go on: convert the field, and call again after. */
#define XLAT_FIELD_EXIT_CONTINUE 0
/* The exit has converted the field. It is not called after. */
#define XLAT_FIELD_EXIT_DONE 4
/* The exit has converted some parts, and the rest stays as it is. It is called after. */
#define XLAT_FIELD_EXIT_PARTLY_DONE 8

/*
 * Returns one of the three codes; after the field, all three mean success. Any other code fails the
 * conversion with XLAT_ERR_EXIT and response 55. It runs in the thread that converts.
 */
typedef int xlat_field_exit_function(const xlat_field_exit_call *call);

/* A shared library that holds an exit defines this function. libxlat itself does not. */
XLAT_EXPORT int xlat_field_exit(const xlat_field_exit_call *call);

/* ---- Definitions ---- */

#define XLAT_MAX_DEFINITIONS 10000

typedef struct xlat_definitions xlat_definitions;

/* Makes an empty set of definitions. Fails with XLAT_ERR_MEMORY. */
XLAT_API xlat_status xlat_definitions_create(xlat_definitions **definitions, xlat_error *error);

/* Frees the definitions, after every link and buffer plan that uses them; null is allowed. */
XLAT_API void xlat_definitions_free(xlat_definitions *definitions);

/*
 * Gives a copy of a table, or an exit, a module name for later statements: 1 to 8 letters, digits,
 * '@', '#', '$' or '_', in any case. Fails with XLAT_ERR_ARGUMENT if the name is wrong or taken.
 */
XLAT_API xlat_status xlat_definitions_register_table(xlat_definitions *definitions,
                                                     const char *name, const uint8_t table[256],
                                                     xlat_error *error);
XLAT_API xlat_status xlat_definitions_register_exit(xlat_definitions *definitions, const char *name,
                                                    xlat_field_exit_function *function,
                                                    xlat_error *error);

/*
 * Where DISPLAY prints. It gets one DEFINE statement at a time, with no line end, in the order of
 * database, file and field, and must not call a function of this header.
 */
typedef struct xlat_console {
    void (*print)(void *state, const char *line);
    void *state;
} xlat_console;

/*
 * Carries out the statements in length bytes of text, at most 4 MiB: all of them or, if one is
 * refused, none. A line that ends in '-' is continued, and one that starts with '*' is a comment.
 * Net-Work's NODE, DRIVER and LINK statements are passed over. With a null console, so is DISPLAY.
 *
 * A module that is not registered is loaded from directory at once: a table from NAME.asm or
 * NAME.bin, an exit from NAME.so or NAME.dll. That runs the library's code. With a null directory
 * no file is loaded. A definition keeps the module that it was entered with, also if the file is
 * replaced. A library is unloaded once no definition, buffer plan or link uses it; a link lets go
 * at its next call. Until then Windows takes it for any new file of the same path.
 *
 * Fails, naming the line, with XLAT_ERR_SYNTAX (the cause starts with NET004I if an operand is
 * missing), XLAT_ERR_UNKNOWN for a module or a definition that does not exist, XLAT_ERR_LIMIT, or
 * the status of a module that does not load.
 */
XLAT_API xlat_status xlat_definitions_execute(xlat_definitions *definitions, const char *text,
                                              size_t length, const char *directory,
                                              const xlat_console *console, xlat_error *error);

/* The same for a file, with the modules that lie beside it. */
XLAT_API xlat_status xlat_definitions_load(xlat_definitions *definitions, const char *path,
                                           const xlat_console *console, xlat_error *error);

#ifdef __cplusplus
}
#endif

#endif
