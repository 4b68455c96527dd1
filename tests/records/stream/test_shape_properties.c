/* Random trees, on every kernel. */
#include <stdlib.h>
#include <string.h>

#include "model.h"
#include "records/framing/pump.h"
#include "support/test.h"

enum { TRIALS = 120, FILE_SIZE = 20000 };

static struct model model;

/* The same records on both sides, in e4length. */
static struct {
    struct buffer from, to;
    uint64_t records;
    uint64_t bad_record; /* the last one with a decimal, from 1 */
    size_t bad_offset, good_size;
} file;

static void append(struct buffer *to, const struct buffer *record, bool big_endian)
{
    for (size_t i = 0; i < 4; i++)
        to->data[to->size + (big_endian ? 3 - i : i)] = (uint8_t)(record->size >> 8 * i);
    memcpy(to->data + to->size + 4, record->data, record->size);
    to->size += 4 + record->size;
}

static void write_file(struct random *random)
{
    static struct model_record record;
    model_choose(&model, random);
    file.from.size = file.to.size = file.records = file.bad_record = 0;
    for (const size_t size = 1 + random_below(random, FILE_SIZE); file.from.size < size;) {
        model_write(&model, random, &record);
        file.records++;
        if (record.decimal != SIZE_MAX && (file.bad_record == 0 || random_below(random, 20) == 0)) {
            file.bad_record = file.records;
            file.bad_offset = file.from.size + 4 + record.decimal;
            file.good_size = file.to.size;
        }
        append(&file.from, &record.from, true);
        append(&file.to, &record.to, false);
    }
}

static struct outcome convert(const char *from, const char *to, xlat_framing in, xlat_framing out,
                              size_t step, const uint8_t *bytes, size_t size)
{
    struct conversion conversion =
        conversion_open(model.definition, &model.options, from, to,
                        (xlat_plan_options){.kernel = kernel_under_test()});
    const struct pump pump = {
        conversion.plan, {in, .to = out}, .context = &conversion.context, .step = step};
    const struct outcome outcome = pump_run(&pump, bytes, size);
    conversion_close(&conversion);
    return outcome;
}

static const char *target(void)
{
    return model.to_utf8 ? "utf-8" : "latin1";
}

static size_t any_step(struct random *random)
{
    return random_below(random, 3) ? 50 + random_below(random, 9000) : 0;
}

static void assert_gives(struct outcome outcome, xlat_status status, const uint8_t *bytes,
                         size_t size)
{
    if (outcome.error.status != status || outcome.size != size ||
        (size > 0 && memcmp(outcome.bytes, bytes, size) != 0))
        fail_msg("%s\nstatus %d, %zu bytes of %zu: %s", model.definition, outcome.error.status,
                 outcome.size, size, outcome.error.status ? outcome.error.cause : "");
    free(outcome.bytes);
}

static void records_convert_as_the_model_says_and_back(void **state)
{
    (void)state;
    const xlat_framing framing = XLAT_FRAMING_E4LENGTH;
    struct random random = random_start();
    for (int trial = 0; trial < TRIALS; trial++) {
        write_file(&random);
        assert_gives(convert("ibm037", target(), framing, framing, any_step(&random),
                             file.from.data, file.from.size),
                     XLAT_OK, file.to.data, file.to.size);
        assert_gives(convert(target(), "ibm037", framing, framing, any_step(&random), file.to.data,
                             file.to.size),
                     XLAT_OK, file.from.data, file.from.size);
    }
}

static void the_framings_and_the_cuts_change_nothing(void **state)
{
    (void)state;
    static const xlat_framing framings[] = {XLAT_FRAMING_RDW, XLAT_FRAMING_BDW, XLAT_FRAMING_NONE,
                                            XLAT_FRAMING_I4LENGTH};
    const xlat_framing plain = XLAT_FRAMING_E4LENGTH;
    struct random random = random_start();
    for (int trial = 0; trial < TRIALS; trial++) {
        write_file(&random);
        const xlat_framing in = framings[random_below(&random, COUNT_OF(framings))];
        const xlat_framing out = framings[random_below(&random, COUNT_OF(framings))];
        const size_t step = file.from.size < 1500 ? 1 : any_step(&random);
        const struct outcome framed = convert("ibm037", "ibm037", plain, in, any_step(&random),
                                              file.from.data, file.from.size);
        const struct outcome result =
            convert("ibm037", target(), in, out, step, framed.bytes, framed.size);
        assert_int_equal(result.error.status, XLAT_OK);
        assert_int_equal(result.records, file.records);
        assert_gives(
            convert(target(), target(), out, plain, any_step(&random), result.bytes, result.size),
            XLAT_OK, file.to.data, file.to.size);
        free(framed.bytes);
        free(result.bytes);
    }
}

static void a_bad_digit_has_its_place_and_the_records_before_it(void **state)
{
    (void)state;
    const xlat_framing framing = XLAT_FRAMING_E4LENGTH;
    struct random random = random_start();
    int faults = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        write_file(&random);
        if (file.bad_record == 0)
            continue;
        faults++;
        file.from.data[file.bad_offset] = 0xAB;
        const struct outcome outcome = convert("ibm037", target(), framing, framing,
                                               any_step(&random), file.from.data, file.from.size);
        assert_gives(outcome, XLAT_ERR_FIELD, file.to.data, file.good_size);
        assert_int_equal(outcome.error.record, file.bad_record);
        assert_int_equal(outcome.error.offset, file.bad_offset);
    }
    assert_true(faults > TRIALS / 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(records_convert_as_the_model_says_and_back),
        cmocka_unit_test(the_framings_and_the_cuts_change_nothing),
        cmocka_unit_test(a_bad_digit_has_its_place_and_the_records_before_it),
    };
    return run_on_every_kernel(tests);
}
