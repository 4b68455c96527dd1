/* Registered conversion exits, and which of them took each pair so far. */
#include "ues/exits.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/mutex.h"

struct answer {
    struct answer *next;
    const xlat_conversion_exit *taker; /* or null */
    char from[XLAT_ENCODING_NAME_SIZE];
    char to[XLAT_ENCODING_NAME_SIZE];
};

struct xlat_conversion_exits {
    mutex lock;
    struct answer *answers;
    size_t count;
    xlat_conversion_exit list[];
};

xlat_status xlat_conversion_exits_create(xlat_conversion_exits **exits,
                                         const xlat_conversion_exit *list, size_t count,
                                         xlat_error *error)
{
    *exits = NULL;
    for (size_t i = 0; i < count; i++) {
        if (!list[i].accepts || !list[i].convert)
            return xlat_fail(error, XLAT_ERR_ARGUMENT, "exit %zu lacks accepts or convert", i + 1);
    }
    xlat_conversion_exits *made = calloc(1, sizeof *made + count * sizeof *list);
    if (!made || mutex_init(&made->lock) != 0) {
        free(made);
        return xlat_fail_memory(error);
    }
    for (; made->count < count; made->count++)
        made->list[made->count] = list[made->count];
    *exits = made;
    return XLAT_OK;
}

void xlat_conversion_exits_free(xlat_conversion_exits *exits)
{
    if (!exits)
        return;
    while (exits->answers) {
        struct answer *answer = exits->answers;
        exits->answers = answer->next;
        free(answer);
    }
    mutex_destroy(&exits->lock);
    free(exits);
}

/* Null if memory runs out. */
static const struct answer *answer_for(xlat_conversion_exits *exits, const struct encoding *from,
                                       const struct encoding *to)
{
    struct answer *answer;
    for (answer = exits->answers; answer; answer = answer->next) {
        if (strcmp(answer->from, from->name) == 0 && strcmp(answer->to, to->name) == 0)
            return answer;
    }
    answer = calloc(1, sizeof *answer);
    if (!answer)
        return NULL;
    memcpy(answer->from, from->name, sizeof answer->from);
    memcpy(answer->to, to->name, sizeof answer->to);
    for (size_t i = 0; i < exits->count && !answer->taker; i++) {
        if (exits->list[i].accepts(exits->list[i].user, from->name, to->name))
            answer->taker = &exits->list[i];
    }
    answer->next = exits->answers;
    return exits->answers = answer;
}

xlat_status xlat_exits_find(xlat_conversion_exits *exits, const xlat_conversion_exit **taker,
                            const struct encoding *from, const struct encoding *to,
                            xlat_error *error)
{
    *taker = NULL;
    if (!exits)
        return XLAT_OK;
    mutex_lock(&exits->lock);
    const struct answer *answer = answer_for(exits, from, to);
    mutex_unlock(&exits->lock);
    if (!answer)
        return xlat_fail_memory(error);
    *taker = answer->taker;
    return XLAT_OK;
}
