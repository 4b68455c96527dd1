#include "cli/crew.h"

#include <stdlib.h>

#include "base/error.h"
#include "cli/encodings.h"

xlat_status crew_open(struct crew *crew, open_worker_fn *open, void *maker,
                      xlat_record_context *context, xlat_error *error)
{
    *crew = (struct crew){.open = open, .maker = maker, .workers[0].context = context};
    if (mutex_init(&crew->lock) != 0)
        return xlat_fail_memory(error);
    crew->count = 1;
    return open(maker, &crew->workers[0], true, error);
}

static void add_counts(xlat_record_context *sum, const xlat_record_context *part)
{
    sum->invalid += part->invalid;
    sum->losses += part->losses;
    sum->empty += part->empty;
    sum->formulas += part->formulas;
    for (size_t i = 0; i < part->field_count; i++) {
        sum->fields[i].invalid += part->fields[i].invalid;
        sum->fields[i].empty += part->fields[i].empty;
        sum->fields[i].losses += part->fields[i].losses;
    }
}

void crew_close(struct crew *crew)
{
    for (size_t i = 0; i < crew->count; i++) {
        struct worker *worker = &crew->workers[i];
        xlat_framer_free(worker->framer);
        add_counts(crew->workers[0].context, &worker->own_context);
        free(worker->own_context.fields);
        field_conversion_close(worker->text);
    }
    if (crew->count > 0)
        mutex_destroy(&crew->lock);
}

static struct worker *add_worker(struct crew *crew, xlat_error *error)
{
    const size_t field_count = crew->workers[0].context->field_count;
    xlat_field_counts *fields = calloc(field_count + 1, sizeof *fields);
    if (!fields) {
        xlat_fail_memory(error);
        return NULL;
    }
    struct worker *worker = &crew->workers[crew->count++];
    *worker = (struct worker){.context = &worker->own_context,
                              .own_context = {.fields = fields, .field_count = field_count},
                              .is_busy = true};
    return crew->open(crew->maker, worker, false, error) == XLAT_OK ? worker : NULL;
}

struct worker *crew_hire(struct crew *crew, xlat_error *error)
{
    struct worker *worker = NULL;
    mutex_lock(&crew->lock);
    for (size_t i = 0; i < crew->count && !worker; i++)
        worker = crew->workers[i].is_busy ? NULL : &crew->workers[i];
    if (worker)
        worker->is_busy = true;
    mutex_unlock(&crew->lock);
    return worker ? worker : add_worker(crew, error);
}

void crew_release(struct crew *crew, struct worker *worker)
{
    mutex_lock(&crew->lock);
    worker->is_busy = false;
    mutex_unlock(&crew->lock);
}
