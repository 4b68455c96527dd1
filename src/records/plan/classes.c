#include "records/plan/classes.h"

#include <stdlib.h>
#include <string.h>

#include "kernel/operations.h"
#include "records/plan/decimal_class.h"

/* 0 if the field is left to xlat_field_convert(). */
static unsigned work_of(const xlat_plan *plan, const xlat_field *field)
{
    if (is_deferred(plan, field))
        return 0;
    switch (action_of(plan, field)) {
    case DO_COPY:
        return WORK_KEEP;
    case DO_TEXT:
        return field->table ? 0 : WORK_TEXT;
    case DO_REVERSE:
        return field->length <= LONGEST_MOVED ? WORK_REVERSE : 0;
    case DO_PACKED:
    case DO_ZONED: {
        const struct piece piece = number_piece(plan, field);
        return decimal_work(&plan->rules, &piece);
    }
    case DO_FLOAT:
        break;
    }
    return 0;
}

void xlat_field_classes(const xlat_plan *plan, const xlat_field *field, uint8_t *classes)
{
    const size_t length = field->length;
    const unsigned work = work_of(plan, field);
    if (work & WORK_DECIMAL) {
        const struct piece piece = number_piece(plan, field);
        for (size_t i = 0; i < length; i++)
            classes[i] = (uint8_t)decimal_class(&piece, i);
    } else if (work & WORK_REVERSE) {
        for (size_t i = 0; i < length; i++)
            classes[i] = (uint8_t)(CLASS_MOVED | ((length - 1 - 2 * i) & 31));
    } else {
        memset(classes, !work ? CLASS_DOUBTED : work & WORK_TEXT ? CLASS_TEXT : CLASS_COPY, length);
    }
}

bool xlat_classes_prepare(xlat_plan *plan)
{
    unsigned work = 0;
    for (size_t i = 0; i < plan->layout->count; i++)
        work |= work_of(plan, &plan->layout->fields[i]);
    plan->classed =
        (struct classed_program){.rules = &plan->rules,
                                 .map = &plan->map,
                                 .work = work & (WORK_REVERSE | WORK_PUNCH | WORK_SEPARATE),
                                 .blanks_unused = plan->recode_alpha};
    if (plan->run_classed != xlat_classed_scalar)
        return true;
    plan->classed.table = plan->class_table = malloc(sizeof *plan->class_table);
    if (plan->class_table)
        xlat_tabulate_classes(plan->class_table, &plan->classed);
    return plan->class_table != NULL;
}

bool xlat_convert_classed(const xlat_plan *plan, uint8_t *dst, const uint8_t *src,
                          const uint8_t *classes, size_t length, uint64_t *doubts)
{
    return plan->run_classed(&plan->classed, dst, src, classes, length, doubts);
}
