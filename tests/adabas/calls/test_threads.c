/* Definitions that change, and load and unload an exit, while other threads convert. */
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

#include "site.h"

enum { READERS = 3, CHANGES = 300 };

/* Each state changes the record and the value, so that a mixture of the two shows. */
static const struct {
    const char *enter, *record, *value;
} states[] = {
    {"TRANS DELETE ID=(12,0)\nTRANS DELETE ID=(12,3),FI=SF\n"
     "TRANS DEF ID=(12,0),TOE=PLUS1\nTRANS DEF ID=(12,3),FI=SF,FO=(B,2,A,1)",
     "\x11\x20\x01\x21", "\x11"},
    {"TRANS DELETE ID=(12,0)\nTRANS DELETE ID=(12,3),FI=SF\n"
     "TRANS DEF ID=(12,0),TOE=PLUS2\nTRANS DEF ID=(12,3),FI=SF,FO=(A,1,U,2),EXIT=BLANKS",
     "\x12\x03\xF0\xF0", "\x12"},
};

struct load {
    struct site *site;
    atomic_bool stop;
    atomic_size_t seen[COUNT_OF(states)];
    atomic_size_t wrong;
};

/* The state whose results a call gives; the number of states if there is none. */
static size_t convert(xlat_link *link)
{
    uint8_t record[] = {0x10, 0x01, 0x20, 0x20};
    uint8_t value[] = {0x10};
    const xlat_call call = {12,
                            3,
                            {"AA,1,A,SF,3,A.", NULL, 14},
                            {record, record, sizeof record},
                            {"AB,1,A.", NULL, 7},
                            .value = {value, value, sizeof value}};
    size_t state = xlat_link_request(link, &call, NULL) == XLAT_OK ? 0 : COUNT_OF(states);
    while (state < COUNT_OF(states) && (memcmp(record, states[state].record, sizeof record) != 0 ||
                                        memcmp(value, states[state].value, sizeof value) != 0))
        state++;
    return state;
}

static void *keep_converting(void *argument)
{
    struct load *load = argument;
    const xlat_link_options options = {.request = {.to = MAINFRAME},
                                       .definitions = load->site->definitions};
    xlat_link *link;
    if (xlat_link_create(&link, &options, NULL) != XLAT_OK)
        load->wrong++;
    /* The counts are relaxed, lest they order the threads and hide a race. */
    while (link && !atomic_load_explicit(&load->stop, memory_order_relaxed)) {
        const size_t state = convert(link);
        atomic_fetch_add_explicit(state < COUNT_OF(states) ? &load->seen[state] : &load->wrong, 1,
                                  memory_order_relaxed);
        sched_yield();
    }
    xlat_link_free(link);
    return NULL;
}

/* A second operator, whose changes must not get lost among those of the first. */
static void *keep_editing(void *argument)
{
    struct load *load = argument;
    for (size_t i = 0; i < CHANGES; i++) {
        if (execute(load->site, "TRANS DEF ID=(1,1),FI=AA\nTRANS LIST", NULL) != XLAT_OK ||
            execute(load->site, "TRANS DELETE ID=(1,1),FI=AA", NULL) != XLAT_OK)
            load->wrong++;
        sched_yield();
    }
    return NULL;
}

static size_t peek(atomic_size_t *count)
{
    return atomic_load_explicit(count, memory_order_relaxed);
}

static void a_call_sees_the_old_definitions_or_the_new(void **state)
{
    struct load load = {.site = *state};
    define(load.site, "TRANS DEF ID=(12,0),TOE=PLUS1\nTRANS DEF ID=(12,3),FI=SF,FO=(B,2,A,1)");
    pthread_t threads[READERS + 1];
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        assert_int_equal(
            pthread_create(&threads[i], NULL, i < READERS ? keep_converting : keep_editing, &load),
            0);
    for (size_t i = 0; i < CHANGES && !peek(&load.wrong); i++) {
        const size_t next = i % COUNT_OF(states);
        const size_t before = peek(&load.seen[next]);
        if (execute(load.site, states[next].enter, NULL) != XLAT_OK ||
            convert(load.site->link) != next)
            load.wrong++;
        while (peek(&load.seen[next]) == before && !peek(&load.wrong))
            sched_yield();
    }
    load.stop = true;
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        pthread_join(threads[i], NULL);
    assert_int_equal(load.wrong, 0);
    assert_true(load.seen[0] >= CHANGES / 2 && load.seen[1] >= CHANGES / 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        site_test(a_call_sees_the_old_definitions_or_the_new),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
