/*
 * Layouts from the definitions that files come with, Adabas FDTs and COBOL copybooks, and a look at
 * the items of any layout. <xlat/records.h> makes a plan from a layout, and frees it.
 */
#ifndef XLAT_LAYOUTS_H
#define XLAT_LAYOUTS_H

#include <xlat/records.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Making a layout ---- */

#define XLAT_MAX_DEFINITION_SIZE 4194304
#define XLAT_MAX_USES 1024

typedef enum xlat_layout_kind {
    XLAT_LAYOUT_FDT = 1, /* an .fdt file, or a deck of ADACMP cards */
    XLAT_LAYOUT_COPYBOOK = 2
} xlat_layout_kind;

/* What a layout is for, which says how far its choices must be decided. */
typedef enum xlat_purpose {
    XLAT_PURPOSE_CONVERT = 0,
    /*
     * For <xlat/export.h>: names matter too, so several level 01s always need a use. Convert such a
     * layout with a framer, since xlat_plan_convert() may refuse it.
     */
    XLAT_PURPOSE_EXPORT = 1,
    XLAT_PURPOSE_LIST = 2 /* choices may stay undecided; nothing converts with it then */
} xlat_purpose;

/* Zero what you do not set. An option of the other kind of layout must be zero. */
typedef struct xlat_layout_options {
    xlat_layout_kind kind; /* required */
    xlat_purpose purpose;

    /* For an FDT. */
    unsigned count_size;  /* the bytes of an MU or PE count: 1, 2 or 4; 0 means 1 */
    bool isn;             /* a record starts with its ISN, in 4 bytes */
    bool null_indicators; /* 2 bytes stand before each NC value */
    bool dst;             /* 2 bytes for daylight saving time follow each TZ value */

    /* For a copybook. */
    bool odo_padded; /* a table with DEPENDING ON has its full size, whatever its count */
    /*
     * Which of the items that redefine each other, or of several level 01s, a record holds.
     * "ITEM:FIELD=VALUE,..." takes ITEM where FIELD has one of the values, and the first that fits
     * wins; "ITEM" takes it otherwise. Names ignore case and may be qualified, as in GROUP.ITEM.
     * A value is a number, UTF-8 text, which may be in quotes, or X'hex'.
     */
    const char *const *uses;
    size_t use_count;
    /* Null, or up to 16 bytes to show before each use that an error suggests, as your option. */
    const char *use_prefix;

    uint64_t reserved[4];
} xlat_layout_options;

/*
 * Makes a layout from the bytes of a definition, in whatever encoding and with whatever line ends
 * they were saved. Time and memory grow with the definition, not with its tables. It fails with:
 *
 * XLAT_ERR_SYNTAX       for a wrong definition, naming the line, or a wrong use
 * XLAT_ERR_UNSUPPORTED  for a Natural DDM, a COPY, ADAH headers and the like
 * XLAT_ERR_UNKNOWN      for a name that the definition lacks
 * XLAT_ERR_AMBIGUOUS    for a name that fits several items, or a choice that needs a use
 * XLAT_ERR_LIMIT        beyond XLAT_MAX_DEFINITION_SIZE, XLAT_MAX_FIELDS items, XLAT_MAX_USES,
 *                       XLAT_MAX_FIELDS values in the uses, or XLAT_MAX_RECORD_LENGTH
 * XLAT_ERR_ARGUMENT     for an option out of range
 */
XLAT_API xlat_status xlat_layout_read(xlat_layout **layout, const void *bytes, size_t size,
                                      const xlat_layout_options *options, xlat_error *error);

/* The same for a file, which the error names. It also fails with XLAT_ERR_IO. */
XLAT_API xlat_status xlat_layout_load(xlat_layout **layout, const char *path,
                                      const xlat_layout_options *options, xlat_error *error);

/* ---- Looking at a layout ---- */

/* A length, count or offset that only the limit on a record bounds. */
#define XLAT_UNBOUNDED SIZE_MAX

typedef enum xlat_item_kind {
    XLAT_ITEM_FIELD = 0,
    XLAT_ITEM_GROUP = 1,
    XLAT_ITEM_CHOICE = 2 /* its members share their bytes, and a record holds one of them */
} xlat_item_kind;

/* Its strings live as long as the layout. */
typedef struct xlat_item {
    const char *name; /* empty for a choice and for slack bytes */
    const char *type; /* in words, such as "signed packed" or "count" */
    xlat_item_kind kind;
    xlat_format format; /* of a field */
    unsigned depth;     /* from 0. An item's members follow it, and are one deeper */
    unsigned level;     /* as in the definition, or 0 for an item that is not written there */
    unsigned digits;    /* of a picture, or 0 */
    int scale;          /* digits after the point; negative for trailing Ps */
    uint64_t line;      /* in the definition, or 0 */

    size_t offset; /* of the first occurrence, when all earlier tables are full */
    /* Of one occurrence. Both are 0 for an ISN or indicator that the options leave out. */
    size_t least_length, most_length;
    size_t least_count, most_count; /* both 0 unless it is a table */
    const char *counter;            /* the field that holds its count or length, or null */
    bool moves;                     /* the data before it can make its offset less */
    bool undecided;                 /* a choice that needs a use */

    uint64_t reserved[4];
} xlat_item;

/*
 * Describes the items from index 0, in the order of the record; then returns false. The items of a
 * layout from fields or from a format buffer are its fields.
 */
XLAT_API bool xlat_layout_item(const xlat_layout *layout, size_t index, xlat_item *item);

/* The lengths that a record can have. The greatest may be XLAT_UNBOUNDED. */
XLAT_API size_t xlat_layout_least_length(const xlat_layout *layout);
XLAT_API size_t xlat_layout_greatest_length(const xlat_layout *layout);

#ifdef __cplusplus
}
#endif

#endif
