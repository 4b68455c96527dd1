/*
 * The way through a record. A tree's fixed stretches become parts, each a range of the layout's
 * fields, and a list of legs says in which order and how often a record holds them. A fixed layout
 * has one leg.
 */
#ifndef XLAT_RECORDS_ROUTE_H
#define XLAT_RECORDS_ROUTE_H

#include "records/layout/tree.h"

#define NO_LEG UINT32_MAX

/* The parts of all the members of choices that are in use, end to end. */
enum { MOST_PART_BYTES = 2 * XLAT_MAX_RECORD_LENGTH };

enum leg_kind {
    LEG_PART,   /* a part, once */
    LEG_TABLE,  /* a part, count times */
    LEG_VALUE,  /* a field of the length that its counter gives; the part is one byte of it */
    LEG_LOOP,   /* a table whose occurrences vary: the legs up to a LEG_AGAIN, count times */
    LEG_AGAIN,  /* ends an occurrence */
    LEG_CHOICE, /* goes to the first leg of a member */
    LEG_UNUSED, /* ends a member or a padded table: the bytes up to its full length */
    LEG_END
};

/* Where a field lies that steers the way. */
struct place {
    uint32_t leg;    /* NO_LEG if there is no such field */
    uint32_t offset; /* from where that leg began */
    uint32_t item;
};

struct leg {
    uint8_t kind;         /* enum leg_kind */
    bool counts_a_byte;   /* the counter is the byte just before, as an FDT's mostly are */
    uint8_t counted;      /* the bytes of a value's counter, which counts itself; else 0 */
    uint8_t key_length;   /* of the counter, if it has at most 8 bytes and alone decides; else 0 */
    uint32_t item;        /* the table, value or choice; NO_ITEM for a LEG_PART and the LEG_END */
    uint32_t length;      /* of the part; for LEG_UNUSED the full length */
    uint32_t count;       /* with a counter, the most */
    struct place counter; /* or the field of a choice's first turn */
    uint32_t first;       /* the part's first field, or the choice's first turn */
    uint32_t end;         /* the one after its last */
    uint32_t start;       /* of LEG_AGAIN and LEG_UNUSED: the leg that began the table or choice */
    uint32_t after;       /* of those, LEG_LOOP and LEG_CHOICE: the leg after the table or choice */
};

/* A case of a choice. */
struct turn {
    struct place field;
    uint32_t value; /* as in struct choice_case */
    uint32_t member;
    uint32_t leg;
};

struct route {
    struct leg *legs;
    size_t leg_count;
    struct turn *turns;
    size_t turn_count;
    /* Tables of a fixed count and size may be unrolled, so that an item is several fields. */
    uint32_t *field_items;
};

/* The fields of a route's parts, from malloc(). Their names lie in names. */
struct route_fields {
    xlat_field *fields;
    size_t count;
    char *names;
};

/* An undecided choice gets a leg with no turns. A failure leaves nothing to free. */
xlat_status xlat_route_find(struct route *route, struct route_fields *fields,
                            const struct tree *tree, xlat_error *error);

void xlat_route_free(struct route *route);

/* Whether the choice has one member for every record, which then needs no leg. */
bool xlat_choice_is_settled(const struct tree *tree, uint32_t choice, uint32_t *member);

#endif
