/* Registered conversion exits. */
#include <pthread.h>
#include <stdio.h>

#include "records/plan/fields.h"
#include "ues/check.h"

/* An exit that adds a number to each byte that comes from one encoding, and refuses byte 00. */
struct adder {
    const char *from;
    uint8_t addend;
    bool cannot_open;
    unsigned asked, opened, closed;
};

static bool accepts(void *user, const char *from, const char *to)
{
    (void)to;
    struct adder *adder = user;
    adder->asked++;
    return strcmp(from, adder->from) == 0;
}

static xlat_status open_adder(void *user, void **state, const char *from, const char *to,
                              xlat_on_loss on_loss, xlat_error *error)
{
    (void)from, (void)to, (void)on_loss, (void)error;
    struct adder *adder = *state = user;
    adder->opened += !adder->cannot_open;
    return adder->cannot_open ? XLAT_ERR_EXIT : XLAT_OK;
}

static void close_adder(void *state)
{
    ((struct adder *)state)->closed++;
}

static xlat_status add(void *state, xlat_stream *stream, bool last, xlat_error *error)
{
    (void)last;
    for (; stream->src_len > 0; stream->src_len--, stream->dst_len--, stream->offset++) {
        if (stream->dst_len == 0)
            return XLAT_ERR_SPACE;
        if (*stream->src == 0) {
            snprintf(error->cause, sizeof error->cause, "no zero, please");
            error->offset = stream->offset;
            return XLAT_ERR_MALFORMED;
        }
        *stream->dst++ = (uint8_t)(*stream->src++ + ((struct adder *)state)->addend);
    }
    return XLAT_OK;
}

static xlat_conversion_exit exit_of(struct adder *adder)
{
    return (xlat_conversion_exit){.accepts = accepts,
                                  .open = open_adder,
                                  .convert = add,
                                  .close = close_adder,
                                  .user = adder};
}

static xlat_converter_options with_exits(const xlat_conversion_exit *list, size_t count)
{
    xlat_converter_options options = {0};
    assert_int_equal(xlat_conversion_exits_create(&options.exits, list, count, NULL), XLAT_OK);
    return options;
}

static void an_exit_is_asked_once_for_each_pair(void **state)
{
    (void)state;
    struct adder adder = {.from = "ibm037", .addend = 1};
    const xlat_conversion_exit list = exit_of(&adder);
    const xlat_converter_options options = with_exits(&list, 1);
    assert_result(convert_every_way("37", "819", options, "C1 C2 C3 C4 C5"), "C2 C3 C4 C5 C6", 0);
    assert_result(convert_every_way("IBM-037", "latin1", options, "C1"), "C2", 0);
    assert_int_equal(adder.asked, 1);
    assert_result(convert_every_way("819", "37", options, "41"), "C1", 0);
    assert_result(convert_every_way("819", "37", options, "42"), "C2", 0);
    assert_result(convert_every_way("37", "37", options, "C1"), "C1", 0);
    assert_int_equal(adder.asked, 2);
    assert_int_equal(adder.opened, 2);
    assert_int_equal(adder.closed, 2);
    xlat_conversion_exits_free(options.exits);
}

static void the_first_exit_wins_and_the_arabic_one_comes_last(void **state)
{
    (void)state;
    struct adder adders[] = {
        {.from = "ibm037"}, {.from = "ibm420", .addend = 2}, {.from = "ibm420"}};
    const xlat_conversion_exit list[] = {exit_of(adders), exit_of(adders + 1), exit_of(adders + 2)};
    const xlat_converter_options options = with_exits(list, COUNT_OF(list));
    assert_result(convert_every_way("420", "1256", options, "B8"), "BA", 0);
    assert_int_equal(adders[2].asked, 0);
    assert_result(convert_every_way("1256", "420", options, "E1 C7"), "B8", 0);
    xlat_conversion_exits_free(options.exits);
}

static void failures_of_an_exit_are_passed_on(void **state)
{
    (void)state;
    struct adder adder = {.from = "ibm037"};
    xlat_conversion_exit list = exit_of(&adder);
    xlat_converter_options options = with_exits(&list, 1);
    assert_refusal(convert_every_way("37", "819", options, "C1 00"), "C1", XLAT_ERR_MALFORMED, 1,
                   "no zero, please");

    adder.cannot_open = true;
    xlat_converter *converter;
    xlat_error error;
    assert_int_equal(xlat_converter_create(&converter, "37", "819", &options, &error),
                     XLAT_ERR_EXIT);
    assert_says(error.cause, "from ibm037 to iso-8859-1");
    assert_int_equal(adder.closed, adder.opened);
    xlat_conversion_exits_free(options.exits);

    list.convert = NULL;
    assert_int_equal(xlat_conversion_exits_create(&options.exits, &list, 1, NULL),
                     XLAT_ERR_ARGUMENT);
}

static xlat_status read_nothing(void *state, xlat_stream *stream, bool last, xlat_error *error)
{
    (void)state, (void)stream, (void)last, (void)error;
    return XLAT_OK;
}

static void an_exit_cannot_lose_input_unnoticed(void **state)
{
    (void)state;
    struct adder adder = {.from = "ibm037"};
    const xlat_conversion_exit list = {.accepts = accepts, .convert = read_nothing, .user = &adder};
    const xlat_converter_options options = with_exits(&list, 1);
    xlat_converter *converter = open_converter("37", "819", options);
    xlat_stream stream = {.src = (const uint8_t *)"\xC1", .src_len = 1};
    assert_int_equal(xlat_converter_convert(converter, &stream, true, NULL), XLAT_ERR_EXIT);
    xlat_converter_free(converter);
    xlat_conversion_exits_free(options.exits);
}

static void a_session_sends_fields_to_an_exit_and_outlives_the_set(void **state)
{
    (void)state;
    struct adder adder = {.from = "ibm037", .addend = 1};
    const xlat_conversion_exit list = exit_of(&adder);
    const xlat_session_options options = {
        .file.alpha = "37", .remote_ascii = true, .exits = with_exits(&list, 1).exits};
    xlat_session *session;
    assert_int_equal(xlat_session_create(&session, &options, NULL), XLAT_OK);
    xlat_conversion_exits_free(options.exits);

    struct route route = {.context.text = xlat_session_field_converter(session, XLAT_FLOW_TO_USER)};
    xlat_session_describe(session, XLAT_FLOW_TO_USER, &route.options);
    assert_field(&route, ALPHA, "C1 40", "C2 20");
    assert_field(&route, WIDE, "00C4", "C384");
    assert_field_fails(&route, ALPHA, "C1 00 C1", XLAT_ERR_FIELD, 1, "no zero, please");
    xlat_session_free(session);
    assert_int_equal(adder.closed, 1);
}

static const char *const TARGETS[] = {"819", "939", "4091", "1256"};

static void *make_converters(void *options)
{
    bool all_taken = true;
    for (size_t i = 0; i < 5 * COUNT_OF(TARGETS); i++) {
        xlat_converter *converter;
        xlat_converter_create(&converter, "37", TARGETS[i % COUNT_OF(TARGETS)], options, NULL);
        all_taken &= converter && xlat_converter_route(converter) == XLAT_ROUTE_EXIT;
        xlat_converter_free(converter);
    }
    return all_taken ? options : NULL;
}

static void threads_may_share_a_set(void **state)
{
    (void)state;
    /* ThreadSanitizer cannot see how ICU orders its first use. */
    xlat_converter_free(open_converter("37", "939", PLAIN));

    struct adder adder = {.from = "ibm037"};
    const xlat_conversion_exit list = {.accepts = accepts, .convert = add, .user = &adder};
    xlat_converter_options options = with_exits(&list, 1);
    pthread_t threads[4];
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, make_converters, &options), 0);
    for (size_t i = 0; i < COUNT_OF(threads); i++) {
        void *succeeded = NULL;
        pthread_join(threads[i], &succeeded);
        assert_non_null(succeeded);
    }
    assert_int_equal(adder.asked, COUNT_OF(TARGETS));
    xlat_conversion_exits_free(options.exits);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_exit_is_asked_once_for_each_pair),
        cmocka_unit_test(the_first_exit_wins_and_the_arabic_one_comes_last),
        cmocka_unit_test(failures_of_an_exit_are_passed_on),
        cmocka_unit_test(an_exit_cannot_lose_input_unnoticed),
        cmocka_unit_test(a_session_sends_fields_to_an_exit_and_outlives_the_set),
        cmocka_unit_test(threads_may_share_a_set),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
