#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/endian.h"
#include "pump.h"
#include "support/random.h"
#include "support/test.h"

#define FIXED XLAT_FRAMING_FIXED
#define RDW XLAT_FRAMING_RDW
#define BDW XLAT_FRAMING_BDW
#define ELENGTH XLAT_FRAMING_ELENGTH
#define E4LENGTH XLAT_FRAMING_E4LENGTH
#define NEWLINE XLAT_FRAMING_NEWLINE

static size_t from_hex(uint8_t *bytes, const char *hex)
{
    size_t size = 0;
    for (; *hex; hex += *hex == ' ' ? 1 : 2) {
        if (*hex != ' ')
            bytes[size++] = (uint8_t)strtoul((char[]){hex[0], hex[1], '\0'}, NULL, 16);
    }
    return size;
}

static void assert_bytes(struct outcome outcome, const uint8_t *bytes, size_t size)
{
    assert_int_equal(outcome.size, size);
    if (size > 0)
        assert_memory_equal(outcome.bytes, bytes, size);
    free(outcome.bytes);
}

/* From EBCDIC to ASCII, all at once and a byte at a time. Returns the error of the first way. */
static xlat_error convert_hex(const char *format, xlat_framer_options options, const char *input,
                              const char *output)
{
    uint8_t in[128];
    uint8_t out[128];
    const size_t size = from_hex(in, input);
    xlat_plan *plan = plan_of(format, true, false);
    const struct outcome whole = pump_run(&(struct pump){plan, options, .step = 0}, in, size);
    const struct outcome bytewise = pump_run(&(struct pump){plan, options, .step = 1}, in, size);
    xlat_plan_free(plan);
    assert_int_equal(whole.error.status, bytewise.error.status);
    assert_bytes(whole, out, from_hex(out, output));
    assert_bytes(bytewise, out, from_hex(out, output));
    return whole.error;
}

/* Two records of "AA,2,B" in each framing, on an EBCDIC side and on an ASCII side. */
static const struct {
    const char *name, *ebcdic, *ascii;
} samples[FRAMING_COUNT] = {
    {"fixed", "0102 150A", "0201 0A15"},
    {"rdw", "00060000 0102 00060000 150A", "00060000 0201 00060000 0A15"},
    {"rdw-exclusive", "00020000 0102 00020000 150A", "00020000 0201 00020000 0A15"},
    {"bdw", "00100000 00060000 0102 00060000 150A", "00100000 00060000 0201 00060000 0A15"},
    {"elength", "0002 0102 0002 150A", "0200 0201 0200 0A15"},
    {"e4length", "00000002 0102 00000002 150A", "02000000 0201 02000000 0A15"},
    {"ilength", "0004 0102 0004 150A", "0400 0201 0400 0A15"},
    {"i4length", "00000006 0102 00000006 150A", "06000000 0201 06000000 0A15"},
    {"newline", "0102 15 150A 15", "0201 0A 0A15 0A"},
    {"rdw-le", "00000600 0102 00000600 150A", "00000600 0201 00000600 0A15"},
    {"rdw-le-exclusive", "00000200 0102 00000200 150A", "00000200 0201 00000200 0A15"},
    {"none", "0102 150A", "0201 0A15"},
};

static void every_framing_becomes_every_other(void **state)
{
    (void)state;
    for (xlat_framing from = 0; (int)from < FRAMING_COUNT; from++) {
        assert_string_equal(xlat_framing_name(from), samples[from].name);
        for (xlat_framing to = 0; (int)to < FRAMING_COUNT; to++) {
            const xlat_framer_options options = {.from = from, .to = to};
            assert_int_equal(
                convert_hex("AA,2,B", options, samples[from].ebcdic, samples[to].ascii).status,
                XLAT_OK);
            assert_int_equal(convert_hex("AA,2,B", options, "", "").status, XLAT_OK);
        }
    }
    assert_null(xlat_framing_name((xlat_framing)FRAMING_COUNT));
}

static void a_wrong_framing_is_told_the_right_one(void **state)
{
    (void)state;
    xlat_plan *plan = plan_of("AA,3,U,AB,8,A", true, true);
    uint8_t fixed[33];
    memset(fixed, 0xF1, sizeof fixed);
    for (xlat_framing real = 0; real < XLAT_FRAMING_NONE; real++) {
        const struct outcome file =
            pump_run(&(struct pump){plan, .options.to = real}, fixed, sizeof fixed);
        for (xlat_framing given = 0; given < XLAT_FRAMING_NONE; given++) {
            const struct outcome read =
                pump_run(&(struct pump){plan, .options.from = given}, file.bytes, file.size);
            free(read.bytes);
            assert_int_equal(read.error.status == XLAT_OK, given == real);
            const char *hint = strstr(read.error.cause, "fit the framing ");
            if (given != real)
                assert_string_equal(hint ? strrchr(hint, ' ') + 1 : read.error.cause,
                                    samples[real].name);
        }
        free(file.bytes);
    }
    xlat_plan_free(plan);
}

static void faults_have_a_place_and_a_cause(void **state)
{
    (void)state;
    static const struct {
        xlat_framing from;
        const char *input, *output, *message;
    } faults[] = {
        {FIXED, "C1C21C C3", "C1C21C",
         "record 2: offset 3: the input ends after 1 of the 3 bytes of the record: C3"},
        {RDW, "00070000 C1C21C 0007", "C1C21C",
         "record 2: offset 7: the input ends after 2 of the 4 bytes of the record's header: 00 07"},
        {RDW, "00070000 C1C2", "",
         "record 1: offset 0: the input ends after 6 of the 7 bytes of the record and its header: "
         "00 07 00 00 C1 C2"},
        {RDW, "00070000 C1C21C 00070000 C1C240", "C1C21C",
         "record 2: field AB: offset 13: packed decimal 40 is blank (Adabas response 52)"},
        {RDW, "00080000 C1C21CC3", "",
         "record 1: offset 0: the record has 4 bytes, but the layout has 3"},
        {RDW, "00050000 C1 00070000 C1C21C", "",
         "record 1: offset 0: the record has 1 byte, but the layout has 3; it ends inside field "
         "AA"},
        {RDW, "00060000 C1C2", "",
         "record 1: offset 0: the record has 2 bytes, but the layout has 3; it fits if short "
         "records are allowed"},
        {RDW, "00010000", "",
         "record 1: offset 0: the record's length is 1, less than the 4 bytes of its own header"},
        {RDW, "00070001 C1C21C", "",
         "record 1: offset 0: the record descriptor 00 07 00 01 does not end in two zero bytes"},
        {RDW, "00060100 C1C2", "",
         "record 1: offset 6: the input ends before the last segment of a spanned record"},
        {BDW, "000B0000 00070300 C1C21C", "",
         "record 1: offset 4: this is a middle segment of a spanned record, but no first one came "
         "before it"},
        {RDW, "00060200 C11C 00", "",
         "record 1: offset 0: this is the last segment of a spanned record, but no first one came "
         "before it"},
        {RDW, "00050100 C1 00070000 C1C21C", "",
         "record 1: offset 5: another record starts before the last segment of this spanned one"},
        {RDW, "00060100 C1C2 00060200 1CC3", "",
         "record 1: offset 6: the record has 4 bytes, but the layout has 3"},
        {RDW, "00050100 C1 00050200 C2", "",
         "record 1: offset 0: the record has 2 bytes, but the layout has 3; it fits if short "
         "records are allowed"},
        {BDW, "00090000 00050100 C1 000E0000 00050300 C2 00050200 40", "",
         "record 1: field AB: offset 22: packed decimal 40 is blank (Adabas response 52)"},
        {BDW, "C1C2C3C4", "",
         "record 1: offset 0: the block descriptor C1 C2 C3 C4 does not end in two zero bytes"},
        {BDW, "80000003", "",
         "record 1: offset 0: the block's length is 3, less than the 4 bytes of its own header"},
        {XLAT_FRAMING_RDW_LE, "00010700 C1C21C", "",
         "record 1: offset 0: the record descriptor 00 01 07 00 does not start with two zero "
         "bytes"},
        {BDW, "000A0000 00070000 C1C21C", "",
         "record 1: offset 4: the block ends after 6 of the 7 bytes of the record and its header"},
        {BDW, "000D0000 00070000 C1C21C 0000", "C1C21C",
         "record 2: offset 11: the block ends after 2 of the 4 bytes of the record's header"},
        {BDW, "00120000 00070000 C1C21C", "C1C21C",
         "record 2: offset 11: the input ends 7 bytes before its block does"},
        {E4LENGTH, "00000003 C1C21C FFFFFFFF", "C1C21C",
         "record 2: offset 7: the record has 4294967295 bytes, but the layout has 3, and the limit "
         "is 1048576"},
        {ELENGTH, "0300 C1C21C", "",
         "record 1: offset 0: the record has 768 bytes, but the layout has 3; the bytes fit the "
         "framing elength in little-endian order"},
        {FIXED, "00060000 C1C2", "",
         "record 1: field AB: offset 2: packed decimal 00 is all zero bytes, with no sign; the "
         "bytes fit the framing rdw if short records are allowed (Adabas response 52)"},
        {NEWLINE, "C1C21C 15 C1C21CC3C4 0D25", "C1C21C",
         "record 2: offset 4: the line has 5 bytes, but the layout has 3"},
        {NEWLINE, "C1C21C 15 C1C2 15", "C1C21C",
         "record 2: offset 4: the line has 2 bytes, but the layout has 3"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        const xlat_framer_options options = {.from = faults[i].from};
        const xlat_error error =
            convert_hex("AA,2,A,AB,1,P", options, faults[i].input, faults[i].output);
        char text[XLAT_ERROR_TEXT_SIZE];
        assert_string_equal(xlat_error_format(&error, text, sizeof text), faults[i].message);
    }
}

static void edge_cases_give_their_output_and_status(void **state)
{
    (void)state;
    static const char text[] = "AA,1,A,AB,1,A,AC,1,A";
    static const struct {
        const char *format;
        xlat_framer_options options;
        const char *input, *output;
        xlat_status status;
    } cases[] = {
        /* Line ends may be mixed, and the last may be missing. */
        {"AA,1,A", {NEWLINE, .to = FIXED}, "C115 C225 C30D25 C40D15 0D15 C5", "C1C2C3C40DC5", 0},
        {"AA,1,A", {NEWLINE, .to = FIXED}, "C115 15", "C1", XLAT_ERR_MALFORMED},
        {"AA,1,A", {NEWLINE, .to = FIXED}, "C10A", "", XLAT_ERR_MALFORMED},
        /* Short lines that add up to a whole one are still two. */
        {text,
         {NEWLINE, ELENGTH, .allow_short = true},
         "C1C2C315 C115C215 15 C10D25 C1C225 C3",
         "0300C1C2C3 0100C1 0100C2 0000 0100C1 0200C1C2 0100C3",
         0},
        {text, {RDW, NEWLINE, .allow_short = true}, "00050000C1 00040000", "C10A 0A", 0},
        /* Among short lines, text must not pass for a line end. */
        {text,
         {RDW, NEWLINE, .allow_short = true},
         "00050000C1 00060000 0AC1",
         "C10A",
         XLAT_ERR_UNSUPPORTED},
        {text,
         {RDW, NEWLINE, .allow_short = true},
         "00060000 0DC1 00050000 0D",
         "0DC10A",
         XLAT_ERR_UNSUPPORTED},
        {text,
         {FIXED, NEWLINE, .allow_short = true},
         "C1C215 C10AC3",
         "C1C2150A",
         XLAT_ERR_UNSUPPORTED},
        {text, {FIXED, .to = NEWLINE}, "C10AC3", "C10AC30A", 0},
        {"AA,1,A,AB,1,P", {NEWLINE, RDW, .allow_short = true}, "", "", XLAT_ERR_AMBIGUOUS},
        {"AA,1,A,AB,1,P",
         {RDW, NEWLINE, .allow_short = true},
         "00060000C11C 00050000C1",
         "C11C0A",
         XLAT_ERR_UNSUPPORTED},
        {text, {RDW, FIXED, .allow_short = true}, "00050000C1", "", XLAT_ERR_UNSUPPORTED},
        {text, {FIXED, RDW, .allow_short = true}, "C1", "", XLAT_ERR_MALFORMED},
        /* Blocks stay as they were, and the one before a fault is finished. */
        {"AA,1,A",
         {BDW, .to = BDW},
         "00090000 00050000C1 00040000 00090000 00050000C2",
         "00090000 00050000C1 00090000 00050000C2",
         0},
        {"AA,1,P",
         {FIXED, .to = BDW},
         "1C 2C 40 3C",
         "000E0000 000500001C 000500002C",
         XLAT_ERR_FIELD},
        {"AA,1,P", {FIXED, .to = BDW}, "40", "", XLAT_ERR_FIELD},
        /* Segments are joined, or kept with their blocks if the framing stays. */
        {text,
         {BDW, .to = RDW},
         "00090000 00050100C1 000E0000 00050300C2 00050200C3",
         "00070000 C1C2C3",
         0},
        {text, {RDW, .to = BDW}, "00060100C1C2 00040300 00050200C3", "000B0000 00070000 C1C2C3", 0},
        {text, {RDW, .to = RDW}, "00060100C1C2 00050200C3", "00060100C1C2 00050200C3", 0},
        {text,
         {BDW, .to = BDW},
         "00100000 00070000C1C2C3 00050100C4 00110000 00060200C5C6 00070000C7C8C9",
         "00100000 00070000C1C2C3 00050100C4 00110000 00060200C5C6 00070000C7C8C9",
         0},
        {text, {XLAT_FRAMING_RDW_EXCLUSIVE, .to = RDW}, "00030100C1C2C3", "", XLAT_ERR_MALFORMED},
        {text, {BDW, .to = BDW}, "8000000B 00070000 C1C2C3", "000B0000 00070000 C1C2C3", 0},
        /* A file's own header and trailer. */
        {text,
         {RDW, FIXED, .skip_head = 3, .skip_tail = 5},
         "FFFFFF 00070000C1C2C3 00070000C1",
         "C1C2C3",
         0},
        {text, {FIXED, FIXED, .skip_head = 1, .skip_tail = 1}, "FFFF", "", 0},
        {text, {FIXED, FIXED, .skip_head = 2, .skip_tail = 1}, "FFFF", "", XLAT_ERR_MALFORMED},
        {text, {FIXED, FIXED, .skip_head = UINT64_MAX}, "FFFF", "", XLAT_ERR_MALFORMED},
        {text, {FIXED, FIXED, .skip_tail = 1}, "C1C2C3 C1C2C3", "C1C2C3", XLAT_ERR_MALFORMED},
        {text, {FIXED, FIXED, .skip_tail = XLAT_MAX_TRAILER_LENGTH + 1}, "", "", XLAT_ERR_LIMIT},
        /* Fixed records of another length than the layout's. */
        {"AA,1,P", {FIXED, FIXED, .lrecl = 3}, "1F4040 2D0000", "1C4040 2D0000", 0},
        {"AA,1,P", {FIXED, FIXED, .lrecl = 3, .to_lrecl = 1}, "1F4040 2D0000", "1C 2D", 0},
        {"AA,1,P", {RDW, FIXED, .to_lrecl = 2}, "000500001F", "1C20", 0},
        {text, {FIXED, FIXED, .lrecl = 2}, "", "", XLAT_ERR_ARGUMENT},
        {text, {FIXED, RDW, .allow_short = true, .lrecl = 2}, "C1C2", "00060000C1C2", 0},
        {text, {FIXED, FIXED, .to_lrecl = 2}, "C1C2C3", "", XLAT_ERR_LIMIT},
        {text, {RDW, RDW, .lrecl = 3}, "", "", XLAT_ERR_ARGUMENT},
        /* Ctrl-Z after the last line is no record, but elsewhere it is a byte like any other. */
        {text, {NEWLINE, RDW, .allow_short = true}, "C115 1A", "00050000C1", 0},
        {"AA,1,A", {NEWLINE, .to = FIXED}, "C115 1A15 1A1A", "C11A", 0},
        {".", {FIXED, .to = FIXED}, "", "", XLAT_ERR_ARGUMENT},
        {text, {(xlat_framing)FRAMING_COUNT, .to = FIXED}, "", "", XLAT_ERR_ARGUMENT},
        {text, {FIXED, .to = (xlat_framing)FRAMING_COUNT}, "", "", XLAT_ERR_ARGUMENT},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_int_equal(
            convert_hex(cases[i].format, cases[i].options, cases[i].input, cases[i].output).status,
            cases[i].status);
}

static void a_fault_among_short_records_has_its_place(void **state)
{
    (void)state;
    /* The last is longer than a chunk. */
    static const char *const formats[] = {"AA,1,P,AB,1,P,AC,1,A", "AA,1,P,AB,1,P,AC,999,A",
                                          "AA,1,P,AB,1,P,AC,9999,A"};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        const xlat_framer_options options = {ELENGTH, ELENGTH, .allow_short = true};
        const xlat_error error =
            convert_hex(formats[i], options, "00011C 00022C3C 00024C40 00015C", "01001C 02002C3C");
        assert_int_equal(error.record, 3);
        assert_int_equal(error.offset, 10);
    }
}

static xlat_status count_call(void *calls, xlat_field_value *value, xlat_error *error)
{
    (void)value, (void)error;
    ++*(int *)calls;
    return XLAT_OK;
}

static void fields_that_a_short_record_lacks_leave_no_trace(void **state)
{
    (void)state;
    static const uint8_t input[] = {0, 1, 0xC1, 0, 2, 0xC1, 0xF0, 0, 1, 0xC1};
    const bool lost[256] = {[0xF0] = true};
    const uint8_t table[256] = {0};
    for (int wide = 0; wide < 2; wide++) {
        const xlat_field fields[] = {
            {.length = 1, .format = XLAT_FORMAT_OPAQUE},
            {.length = 1, .format = wide ? XLAT_FORMAT_WIDE : XLAT_FORMAT_ALPHA}};
        const xlat_plan_options options = {
            .from.ebcdic = true, .table = table, .unmappable = lost, .substitute = true};
        xlat_layout *layout;
        xlat_plan *plan;
        assert_int_equal(xlat_layout_create(&layout, fields, 2, NULL), XLAT_OK);
        assert_int_equal(xlat_plan_create(&plan, layout, &options, NULL), XLAT_OK);
        int calls = 0;
        xlat_record_context context = {.text = {count_call, &calls}};
        const struct pump pump = {
            plan, {ELENGTH, ELENGTH, .allow_short = true}, .context = &context};
        const struct outcome outcome = pump_run(&pump, input, sizeof input);
        assert_int_equal(outcome.size, sizeof input);
        assert_int_equal(wide ? (uint64_t)calls : context.losses, 1);
        free(outcome.bytes);
        xlat_plan_free(plan);
        xlat_layout_free(layout);
    }
}

static uint8_t big[PUMP_CAPACITY];

static struct outcome convert_big(size_t length, xlat_framer_options options, size_t size)
{
    char format[32];
    snprintf(format, sizeof format, "AA,%zu,X", length);
    xlat_plan *plan = plan_of(format, true, true);
    const struct outcome outcome =
        pump_run(&(struct pump){plan, options, .step = 50000}, big, size);
    xlat_plan_free(plan);
    return outcome;
}

static void each_framing_holds_its_longest_record_and_no_more(void **state)
{
    (void)state;
    static const size_t longest[FRAMING_COUNT] = {1 << 20, 1 << 20, 65535, 1 << 20,
                                                  65535,   1 << 20, 65533, 1 << 20,
                                                  1 << 20, 65531,   65535, 1 << 20};
    for (xlat_framing framing = 0; (int)framing < FRAMING_COUNT; framing++) {
        const size_t length = longest[framing];
        memset(big, 0xC1, 2 * length);
        const struct outcome framed =
            convert_big(length, (xlat_framer_options){.to = framing}, 2 * length);
        memcpy(big, framed.bytes, framed.size);
        free(framed.bytes);
        const struct outcome plain =
            convert_big(length, (xlat_framer_options){.from = framing}, framed.size);
        memset(big, 0xC1, 2 * length);
        assert_bytes(plain, big, 2 * length);
        if (length == XLAT_MAX_RECORD_LENGTH)
            continue;
        const xlat_framer_options refused[] = {
            {.from = framing}, {.to = framing}, {.to = framing, .allow_short = true}};
        for (size_t i = 0; i < COUNT_OF(refused); i++) {
            const struct outcome outcome = convert_big(length + 1, refused[i], length + 1);
            assert_int_equal(outcome.error.status, XLAT_ERR_LIMIT);
            assert_bytes(outcome, NULL, 0);
        }
    }
}

/* A program that was compiled then would ask again for ever. */
static void the_space_that_release_1_promised_is_enough(void **state)
{
    (void)state;
    enum { SPACE = XLAT_MAX_RECORD_LENGTH + 4 };
    xlat_plan *plan = plan_of("AA,1048576,X", true, true);
    for (xlat_framing to = FIXED; to <= NEWLINE; to++) {
        if (to == RDW || to == BDW) /* It refused such a record, which is now spanned. */
            continue;
        const xlat_framer_options options = {FIXED, to, .allow_short = true};
        xlat_framer *framer;
        assert_int_equal(xlat_framer_create(&framer, plan, &options, NULL), XLAT_OK);
        xlat_record_stream stream = {big, XLAT_MAX_RECORD_LENGTH, big + SPACE, .dst_len = SPACE};
        const xlat_status status = xlat_framer_convert(framer, &stream, true, NULL, NULL);
        assert_int_equal(status, stream.records == 1 ? XLAT_OK : XLAT_ERR_LIMIT);
        xlat_framer_free(framer);
    }
    xlat_plan_free(plan);
}

static void a_line_with_no_end_is_refused_at_the_limit(void **state)
{
    (void)state;
    memset(big, 0xC1, sizeof big);
    const struct outcome outcome = convert_big(80, (xlat_framer_options){.from = NEWLINE}, 2 << 20);
    assert_int_equal(outcome.error.status, XLAT_ERR_LIMIT);
    assert_bytes(outcome, NULL, 0);
}

static void blocks_are_filled_to_32760_bytes(void **state)
{
    (void)state;
    /* 4 + 4 * (4 + 8185) = 32760 */
    struct outcome outcome = convert_big(8185, (xlat_framer_options){.to = BDW}, 5 * 8185);
    assert_int_equal(outcome.size, 32760 + 8193);
    assert_memory_equal(outcome.bytes, "\x7F\xF8\0\0\x1F\xFD\0\0", 8);
    assert_memory_equal(outcome.bytes + 32760, "\x20\x01\0\0", 4);
    free(outcome.bytes);
    outcome = convert_big(8186, (xlat_framer_options){.to = BDW}, 5 * 8186);
    assert_memory_equal(outcome.bytes, "\x5F\xFE\0\0", 4); /* 4 + 3 * 8190 */
    free(outcome.bytes);
}

/* Records of that length, of which the last also takes the rest. */
static void fill_block(uint8_t *block, uint32_t header, size_t size, size_t length)
{
    store_be32(block, header);
    memset(block + 4, 0xC1, size - 4);
    for (size_t at = 4; at < size; at += load_be16(block + at)) {
        const size_t taken = size - at < 2 * (4 + length) ? size - at : 4 + length;
        store_be32(block + at, (uint32_t)taken << 16);
    }
}

static void large_blocks_are_extended_and_both_kinds_are_read(void **state)
{
    (void)state;
    struct outcome outcome = convert_big(32752, (xlat_framer_options){.to = BDW}, 32752);
    assert_memory_equal(outcome.bytes, "\x7F\xF8\0\0", 4);
    free(outcome.bytes);
    outcome = convert_big(32753, (xlat_framer_options){.to = BDW}, 32753);
    assert_memory_equal(outcome.bytes, "\x80\0\x7F\xF9\x7F\xF5\0\0", 8);
    free(outcome.bytes);

    /* 80 01 00 00 is 65,536 bytes, also where a record ends at 32,769; or it is 32,769. */
    static const struct {
        uint32_t header;
        size_t size, length;
    } blocks[] = {{0x80010000, 65536, 8},     {0x80010000, 65536, 1},
                  {0x80010000, 32769, 1},     {0x80010000, 32769, 32761},
                  {0x80000000, 32768, 32760}, {0x9C480000, 40008, 40000},
                  {0x80040000, 262144, 96},   {0x80008001, 32769, 1}};
    xlat_field *fields = calloc(40000, sizeof *fields);
    for (size_t i = 0; i < 40000; i++)
        fields[i] = (xlat_field){"AA", 1, .format = XLAT_FORMAT_OPAQUE};
    xlat_layout *layout;
    xlat_plan *plan;
    assert_int_equal(xlat_layout_create(&layout, fields, 40000, NULL), XLAT_OK);
    assert_int_equal(xlat_plan_create(&plan, layout, &(xlat_plan_options){0}, NULL), XLAT_OK);
    for (size_t i = 0; i < 2 * COUNT_OF(blocks); i++) {
        const size_t size = blocks[i / 2].size;
        const size_t count = 1 + 2 * (i % 2);
        for (size_t k = 0; k < count; k++)
            fill_block(big + k * size, blocks[i / 2].header, size, blocks[i / 2].length);
        outcome = pump_run(&(struct pump){plan, {BDW, BDW, .allow_short = true}, .step = 30000},
                           big, count * size);
        assert_int_equal(outcome.error.status, XLAT_OK);
        for (size_t k = 0; k < count; k++)
            store_be32(big + k * size, 0x80000000 | (uint32_t)size);
        assert_bytes(outcome, big, count * size);
    }
    xlat_plan_free(plan);
    xlat_layout_free(layout);
    free(fields);
}

static void a_segment_stays_in_a_large_block_before_a_small_one(void **state)
{
    (void)state;
    enum { FIRST = 4 + 40004 + 39994, SIZE = FIRST + 4 + 14 };
    memset(big, 0xC1, SIZE);
    store_be32(big, 0x80000000 | FIRST);
    store_be32(big + 4, 40004U << 16);
    store_be32(big + 4 + 40004, 39994U << 16 | 0x100);
    store_be32(big + FIRST, 18 << 16);
    store_be32(big + FIRST + 4, 14 << 16 | 0x200);
    assert_bytes(convert_big(40000, (xlat_framer_options){BDW, .to = BDW}, SIZE), big, SIZE);
}

static void a_record_too_long_for_a_descriptor_is_spanned(void **state)
{
    (void)state;
    const struct outcome outcome = convert_big(65532, (xlat_framer_options){.to = BDW}, 65532);
    assert_int_equal(outcome.size, 65532 + 3 * 8);
    assert_memory_equal(outcome.bytes, "\x7F\xF8\0\0\x7F\xF4\1\0", 8);
    assert_memory_equal(outcome.bytes + 32760, "\x7F\xF8\0\0\x7F\xF4\3\0", 8);
    assert_memory_equal(outcome.bytes + 65520, "\0\x24\0\0\0\x20\2\0", 8);
    free(outcome.bytes);

    for (size_t at = 0; at < 4 * 9000; at += 4)
        store_be32(big + at, at ? 0x00040300 : 0x00040100);
    const struct outcome endless = convert_big(1, (xlat_framer_options){.from = RDW}, 4 * 9000);
    assert_int_equal(endless.error.status, XLAT_ERR_LIMIT);
    assert_bytes(endless, NULL, 0);
}

static void no_framing_is_named_that_only_the_start_fits(void **state)
{
    (void)state;
    static const char *const inputs[] = {"00060000 401C 00060000 40",
                                         "00060000 401C 00070000 401C1C", "0002 401C 0002"};
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        const xlat_error error =
            convert_hex("AA,1,P,AB,1,P", (xlat_framer_options){0}, inputs[i], "");
        assert_int_equal(error.status, XLAT_ERR_FIELD);
        assert_null(strstr(error.cause, "framing"));
    }
}

/* Appends a record of "AA,2,B,AB,40,A,AC,2,B" in ELENGTH, in the given byte order. */
static size_t add_record(uint8_t *to, const uint8_t *record, size_t length, bool little)
{
    to[little] = 0;
    to[!little] = (uint8_t)length;
    for (size_t i = 0; i < length; i++)
        to[2 + i] = record[little && (i < 2 || i >= 42) ? i ^ 1 : i];
    return 2 + length;
}

static void a_slice_of_mixed_lengths_survives_any_cuts(void **state)
{
    (void)state;
    static const size_t lengths[] = {44, 44, 42, 2, 0};
    static uint8_t wanted[2000 * 46];
    struct random random = random_start();
    xlat_plan *same = plan_of("AA,2,B,AB,40,A,AC,2,B", true, true);
    xlat_plan *across = plan_of("AA,2,B,AB,40,A,AC,2,B", true, false);
    for (int trial = 0; trial < 70; trial++) {
        const xlat_record_stream slice = {.skip = random_below(&random, 1000),
                                          .count = random_below(&random, 2000),
                                          .counted = trial % 2};
        size_t size = 0;
        size_t wanted_size = 0;
        for (size_t i = 0, length = 44; i < 2000; i++) {
            uint8_t record[44];
            random_fill(&random, record, sizeof record);
            if (random_below(&random, 8) == 0)
                length = lengths[random_below(&random, COUNT_OF(lengths))];
            size += add_record(big + size, record, length, false);
            if (i >= slice.skip && (!slice.counted || i - slice.skip < slice.count))
                wanted_size += add_record(wanted + wanted_size, record, length, true);
        }
        const xlat_framing middle = (xlat_framing)(1 + trial % 7);
        const struct pump there = {
            same, {ELENGTH, middle, .allow_short = true}, .step = 1 + random_below(&random, 5000)};
        const struct pump back = {across,
                                  {middle, ELENGTH, .allow_short = true},
                                  slice,
                                  .step = 1 + random_below(&random, 5000)};
        const struct outcome framed = pump_run(&there, big, size);
        const struct outcome result = pump_run(&back, framed.bytes, framed.size);
        free(framed.bytes);
        assert_int_equal(result.error.status, XLAT_OK);
        assert_bytes(result, wanted, wanted_size);
    }
    xlat_plan_free(same);
    xlat_plan_free(across);
}

static void a_framer_takes_another_input_after_a_fault(void **state)
{
    (void)state;
    xlat_plan *plan = plan_of("AA,1,A", true, true);
    xlat_framer *framer;
    assert_int_equal(xlat_framer_create(&framer, plan, &(xlat_framer_options){.from = BDW}, NULL),
                     XLAT_OK);
    uint8_t in[16];
    uint8_t out[2];
    xlat_record_stream stream = {in, from_hex(in, "000E0000 00050000C1"), out, .dst_len = 2};
    assert_int_equal(xlat_framer_convert(framer, &stream, true, NULL, NULL), XLAT_ERR_MALFORMED);
    stream.src = in;
    stream.src_len = from_hex(in, "00090000 00050000C2");
    stream.offset = stream.records = 0;
    assert_int_equal(xlat_framer_convert(framer, &stream, true, NULL, NULL), XLAT_OK);
    assert_memory_equal(out, "\xC1\xC2", 2);
    xlat_framer_free(framer);
    xlat_plan_free(plan);
}

static xlat_status want_space(void *state, xlat_field_value *value, xlat_error *error)
{
    (void)state, (void)value, (void)error;
    return XLAT_ERR_SPACE;
}

static void a_converter_cannot_ask_for_output_space(void **state)
{
    (void)state;
    xlat_plan *plan = plan_of("AA,2,W", true, false);
    xlat_record_context context = {.text.convert = want_space};
    const struct outcome outcome = pump_run(&(struct pump){plan, .context = &context}, big, 2);
    assert_int_equal(outcome.error.status, XLAT_ERR_FIELD);
    assert_bytes(outcome, NULL, 0);
    xlat_plan_free(plan);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_framing_becomes_every_other),
        cmocka_unit_test(a_wrong_framing_is_told_the_right_one),
        cmocka_unit_test(faults_have_a_place_and_a_cause),
        cmocka_unit_test(edge_cases_give_their_output_and_status),
        cmocka_unit_test(a_fault_among_short_records_has_its_place),
        cmocka_unit_test(fields_that_a_short_record_lacks_leave_no_trace),
        cmocka_unit_test(each_framing_holds_its_longest_record_and_no_more),
        cmocka_unit_test(the_space_that_release_1_promised_is_enough),
        cmocka_unit_test(a_line_with_no_end_is_refused_at_the_limit),
        cmocka_unit_test(blocks_are_filled_to_32760_bytes),
        cmocka_unit_test(large_blocks_are_extended_and_both_kinds_are_read),
        cmocka_unit_test(a_segment_stays_in_a_large_block_before_a_small_one),
        cmocka_unit_test(a_record_too_long_for_a_descriptor_is_spanned),
        cmocka_unit_test(no_framing_is_named_that_only_the_start_fits),
        cmocka_unit_test(a_slice_of_mixed_lengths_survives_any_cuts),
        cmocka_unit_test(a_framer_takes_another_input_after_a_fault),
        cmocka_unit_test(a_converter_cannot_ask_for_output_space),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
