/*
 * A layout as its definition has it: fields, groups and choices, any of the first two repeated as a
 * table. The parsers only build this. Items lie in one array, each before its members.
 */
#ifndef XLAT_RECORDS_TREE_H
#define XLAT_RECORDS_TREE_H

#include <xlat/records.h>

enum {
    MOST_LEVELS = 50,
    MOST_DEPTH = 2 * MOST_LEVELS /* of an item below the root, since each level may be a choice */
};

#define NO_ITEM UINT32_MAX
#define UNBOUNDED UINT32_MAX

enum item_kind {
    ITEM_FIELD,
    ITEM_GROUP,
    ITEM_CHOICE /* has no name; a record holds one of its members */
};

/*
 * What an item is there for. Each role from ROLE_ISN on is that of a binary field of an FDT, which
 * has the name of the field that it serves. Where each value of an MU field has such companions,
 * the table is a group of them and the value, with the field's name and level 0.
 */
enum item_role {
    ROLE_DATA,
    ROLE_FILLER, /* named FILLER, also if the definition gives it no name */
    ROLE_SLACK,  /* has no name */
    ROLE_ISN,
    ROLE_COUNT,          /* of the table that follows */
    ROLE_LENGTH,         /* of the value that follows, and of itself */
    ROLE_NULL_INDICATOR, /* of the value that follows, or that follows its length */
    ROLE_DAYLIGHT        /* of the value before it */
};

struct item {
    uint32_t name; /* its offset in the tree's names */
    uint32_t line;
    uint32_t parent; /* NO_ITEM for the root */
    uint32_t end;    /* the index after its last member, at any depth */

    /* Of the first occurrence, when all earlier tables are full. It may be UNBOUNDED. */
    uint32_t offset;

    /*
     * The bytes of one occurrence. A field with a counter and no table has 0 to UNBOUNDED. An ISN,
     * a null indicator or a daylight field that the options leave out is there, with 0.
     * A choice has the length of its longest member, but one that ends the record may be as short
     * as its shortest.
     */
    uint32_t least_length;
    uint32_t most_length;

    /* Both 0 unless it is a table. The most may be UNBOUNDED. */
    uint32_t least_count;
    uint32_t most_count;

    /*
     * The earlier field that holds a table's count or else a field's length, or NO_ITEM. It lies in
     * no table or member of a choice that this item is not in too, except in a member that its
     * choice always takes.
     */
    uint32_t counter;

    uint32_t flags;    /* of a field: enum field_flag */
    uint8_t kind;      /* enum item_kind */
    uint8_t role;      /* enum item_role */
    uint8_t format;    /* of a field: xlat_format. A binary is F if signed, else B */
    uint8_t level;     /* as in the definition; 0 if it has none */
    uint8_t digits;    /* of a picture; else 0 */
    int8_t scale;      /* digits after the point; negative for trailing Ps */
    bool keeps_blanks; /* NB */
    bool moves;        /* the data before it can make its offset less */
};

/* One way to decide a choice. Of those for one choice, the first that fits wins. */
struct choice_case {
    uint32_t choice;
    uint32_t member;
    /*
     * NO_ITEM fits every record. Any other is a text, decimal or binary field that could be a
     * counter for the choice, or else lies a fixed distance after the choice's start.
     */
    uint32_t field;
    uint32_t value; /* its offset in the tree's names: UTF-8, X'hex', or a number such as -1.5 */
};

struct tree {
    struct item *items; /* the first is the root, a group with no name */
    size_t count;
    char *names;               /* strings, of which the one at 0 is empty */
    struct choice_case *cases; /* in the order of their choices; an undecided choice has none */
    size_t case_count;
    bool is_copybook;   /* else an FDT */
    bool is_for_export; /* and so gains nothing from being fixed */
    bool pads_tables;   /* a table takes its greatest size whatever its count */
};

static inline const char *tree_name(const struct tree *tree, uint32_t index)
{
    return tree->names + tree->items[index].name;
}

/* Whether inner is outer or lies in it. */
static inline bool tree_holds(const struct tree *tree, uint32_t outer, uint32_t inner)
{
    return inner >= outer && inner < tree->items[outer].end;
}

/* Whether a choice is between levels 01 or 77. Its first member may have no level. */
static inline bool is_of_records(const struct tree *tree, uint32_t choice)
{
    const struct item *second = &tree->items[tree->items[choice + 1].end];
    return second->level == 1 || second->level >= MOST_LEVELS;
}

#endif
