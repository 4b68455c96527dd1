/* Counts, lengths and choices: exact results, and the words of each fault. */
#include <stdlib.h>
#include <string.h>

#include "model.h"
#include "records/framing/pump.h"
#include "records/plan/bytes.h"
#include "support/test.h"

#define FIXED XLAT_FRAMING_FIXED
#define RDW XLAT_FRAMING_RDW
#define ELENGTH XLAT_FRAMING_ELENGTH
#define NEWLINE XLAT_FRAMING_NEWLINE
#define NONE XLAT_FRAMING_NONE

struct example {
    const char *definition; /* a copybook if it starts with 0 */
    const char *uses[3];
    xlat_framer_options framings;
    const char *input, *output;
    const char *message; /* or null for success */
    xlat_hint hint;
    xlat_on_invalid on_invalid;
    const char *from, *to; /* by default 037 to Latin-1 */
    xlat_layout_options options;
};

static void check(const struct example *example)
{
    xlat_layout_options options = example->options;
    options.kind = example->definition[0] == '0' ? XLAT_LAYOUT_COPYBOOK : XLAT_LAYOUT_FDT;
    options.uses = example->uses[0] ? example->uses : NULL;
    while (options.use_count < COUNT_OF(example->uses) && example->uses[options.use_count])
        options.use_count++;
    struct conversion conversion =
        conversion_open(example->definition, &options, example->from ? example->from : "ibm037",
                        example->to ? example->to : "latin1",
                        (xlat_plan_options){.on_invalid = example->on_invalid});
    const struct bytes in = from_hex(example->input);
    for (size_t step = 0; step < 2; step++) {
        const struct pump pump = {conversion.plan, example->framings,
                                  .context = &conversion.context, .step = step};
        const struct outcome outcome = pump_run(&pump, in.at, in.length);
        char text[XLAT_ERROR_TEXT_SIZE] = "";
        if (outcome.error.status != XLAT_OK)
            xlat_error_format(&outcome.error, text, sizeof text);
        if (step == 0 || !example->message)
            assert_string_equal(text, example->message ? example->message : "");
        if (step == 0 && example->message)
            assert_int_equal(outcome.error.hint, example->hint);
        assert_bytes(outcome.bytes ? outcome.bytes : in.at, outcome.size, example->output);
        free(outcome.bytes);
    }
    conversion_close(&conversion);
}

#define CHECK_ALL(examples)                                                                        \
    for (size_t i = 0; i < COUNT_OF(examples); i++)                                                \
    check(&(examples)[i])

static const char table[] = "01 R. 05 N PIC 9. 05 P PIC S9(3) COMP-3\n"
                            "OCCURS 0 TO 3 DEPENDING ON N. 05 LAST-ONE PIC X.";

static void tables_follow_their_counts(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {table, .framings = {RDW, .to = RDW}, "000A0000 F2 123C 001D C1 00060000 F0 C2",
         .output = "000A0000 32 123C 001D 41 00060000 30 42"},
        {table, .framings = {NONE, .to = FIXED}, "F1 123C C1 F0 C2",
         .output = "31 123C 41 20202020 30 42 202020202020"},
        {table, .framings = {FIXED, .to = NONE}, "F1 123C C1 C2C3FF00", .output = "31 123C 41"},
        {table, .framings = {FIXED, .to = ELENGTH}, "F1 123C C1 C2C3C4C5",
         .output = "0800 31 123C 41 42434445"},
        {table, .input = "F1 123C 40404040 C1", "31 123C 20202020 41", .options.odo_padded = true},
        {table, .framings = {NONE, .to = NONE}, "40 C1", .output = "20 41"},
        {table, .framings = {RDW, RDW, .allow_short = true}, "00070000 F3 123C 00040000",
         .output = "00070000 33 123C 00040000"},
        /* Unused bytes that would grow become blanks. */
        {table, .input = "F0 C1 C2DCC3DCDCDC", "30 41 422043202020", .to = "utf-8"},
        /* Beyond the greatest length, only padding is no fault. */
        {table, .framings = {RDW, .to = NONE}, "000E0000 F0 C1 C1C1C1C1C1C1 4000",
         .output = "30 41"},
        {table, .framings = {RDW, .to = NONE}, "000D0000 F0 C1 C1C1C1C1C1C1 C1", "",
         .message = "record 1: offset 0: the record has 9 bytes, but the layout has at most 8"},
        {table, .framings = {RDW, .to = NONE}, "00060000 F0C1 000A0000 F4 001C 001C C1", "3041",
         .message = "record 2: field N: offset 10: the count is 4, but P has 0 to 3 occurrences"},
        {table, .framings = {NONE, .to = NONE}, "F0C1 4B", "3041",
         .message =
             "record 2: field N: offset 2: the count of P is no number: 4B (Adabas response 52)"},
        {table, .framings = {NONE, .to = NONE}, "F0C1 F2 123C 00", "3041",
         .message = "record 2: offset 2: the record has 4 bytes, too few for the 2 occurrences of "
                    "P; it ends inside field P"},
        {table, .framings = {RDW, .to = NONE}, "00070000 F1 123C", "",
         "record 1: offset 0: the record has 3 bytes, but its fields need at least 4; it ends "
         "before field LAST-ONE; it fits if short records are allowed",
         .hint = XLAT_HINT_ALLOW_SHORT},
        {table, .framings = {RDW, NONE, .allow_short = true}, "00070000 F1 123C", "",
         .message = "record 1: offset 0: the record has 3 of the layout's 4 bytes, which the "
                    "output's framing none cannot mark; choose one with a length"},
        {table, .input = "00060000 F0 C1", "",
         "record 1: offset 0: the input ends after 6 of the 8 bytes of the record: 00 06 00 00 F0 "
         "C1; the bytes fit the framing rdw",
         .hint = XLAT_HINT_FRAMING},
    };
    CHECK_ALL(examples);
}

static void counts_are_read_in_any_format(void **state)
{
    (void)state;
#define COUNTED(usage) "01 R. 05 N PIC " usage ". 05 T PIC X OCCURS 0 TO 300 DEPENDING ON N."
    static const struct example examples[] = {
        {COUNTED("S9(4) COMP"), .framings = {NONE, .to = NONE}, "0002 C1C2", .output = "0002 4142"},
        {COUNTED("9(4) COMP-5"), .framings = {NONE, .to = NONE}, "0100 41", "0001 C1",
         .from = "latin1", .to = "ibm037"},
        {COUNTED("9(4) COMP"), .framings = {NONE, .to = NONE}, "0001 41", "0001 C1",
         .from = "latin1", .to = "ibm037"},
        {COUNTED("S9(3) COMP-3"), .framings = {NONE, .to = NONE}, "001C C1", .output = "001C 41"},
        {COUNTED("9(3)"), .framings = {NONE, .to = NONE}, "4040F1 C1", .output = "202031 41"},
        {COUNTED("S9(4) COMP"), .framings = {NONE, .to = NONE}, "FFFF", "",
         .message = "record 1: field N: offset 0: the count is -1, but T has 0 to 300 occurrences"},
        {COUNTED("9(18) COMP"), .framings = {NONE, .to = NONE}, "0000000100000001 C1", "",
         .message = "record 1: field N: offset 0: the count is 4294967297, but T has 0 to 300 "
                    "occurrences"},
    };
    CHECK_ALL(examples);
}

static void choices_follow_their_fields(void **state)
{
    (void)state;
#define CHOSEN(picture)                                                                            \
    "01 R. 05 K PIC " picture ". 05 WORD PIC XXX.\n05 NUMS REDEFINES WORD. 10 N PIC S9(4) COMP-5."
    static const char records[] =
        "01 HEAD. 05 K PIC X. 05 N PIC 99.\n01 BODY. 05 K PIC X. 05 T PIC X(4).";
    static const struct example examples[] = {
        {CHOSEN("XX"),
         {"NUMS:K=N,MM", "WORD"},
         .input = "D540 0102C1 D500 0102C1 D4D4 0102C1 D440 C1C2C3",
         .output = "4E20 020141 4E00 020141 4D4D 020141 4D20 414243"},
        {CHOSEN("X"),
         {"NUMS:K=\xC3\x84", "WORD"},
         .input = "4A 0102C1 C1 C1C2C3",
         "C4 020141 41 414243",
         .from = "ibm273"},
        {CHOSEN("XX"),
         {"NUMS:K=\xC3\x84", "WORD"},
         .input = "C384 010241",
         "6340 0201C1",
         .from = "utf-8",
         .to = "ibm037"},
        {CHOSEN("X"), {"NUMS:K=X'FF'", "WORD"}, .input = "FF 0102C1", .output = "9F 020141"},
        /* Bytes that are given in hex must all be there, and text may follow them. */
        {CHOSEN("9(4) COMP"),
         {"NUMS:K=X'0100'", "WORD"},
         .input = "0100 0102C1 0140 C1C2C3",
         .output = "0100 020141 0140 414243"},
        {CHOSEN("XX"),
         {"NUMS:K=X'C100'", "WORD:K=A"},
         .input = "C100 0102C1 C140 C1C2C3",
         .output = "4100 020141 4120 414243"},
        {CHOSEN("S9V9"),
         {"NUMS:K=-1.5,2", "WORD"},
         .input = "F1D5 0102C1 F2F0 0102C1 F1C5 C1C2C3",
         .output = "3175 020141 3230 020141 3135 414243"},
        {CHOSEN("X(10)"),
         {"NUMS:K=AAAAAAAAB", "WORD"},
         .input = "C1C1C1C1C1C1C1C1C240 0102C1 C1C1C1C1C1C1C1C1C340 C1C2C3",
         .output = "41414141414141414220 020141 41414141414141414320 414243"},
        {CHOSEN("X"),
         {"NUMS:K=N", "WORD:K=W"},
         .framings = {RDW, .to = RDW},
         "00070000 D5 0102",
         .output = "00070000 4E 0201"},
        {CHOSEN("X"),
         {"NUMS:K=N", "WORD:K=W"},
         .input = "D50102C1 E7C1C2C3",
         "4E020141",
         "record 2: field K: offset 4: no item is chosen for the value 'X'",
         .hint = XLAT_HINT_USE},
        {CHOSEN("X"),
         {"NUMS:K=N", "WORD:K=W"},
         .input = "25C1C2C3",
         "",
         "record 1: field K: offset 0: no item is chosen for the value X'25'",
         .hint = XLAT_HINT_USE},
        {CHOSEN("S9V9"),
         {"NUMS:K=1", "WORD:K=2"},
         .input = "F0D5C1C2C3",
         "",
         "record 1: field K: offset 0: no item is chosen for the value -0.5",
         .hint = XLAT_HINT_USE},
        {CHOSEN("X"),
         {"NUMS:K=\xE2\x82\xAC", "WORD"},
         .input = "",
         "",
         .message = "field K: the value '\xE2\x82\xAC' has a character that is no single byte of "
                    "the input's encoding; write its bytes, as in X'0E45650F'"},
        {records,
         {"HEAD:K=H", "BODY:K=B"},
         {NEWLINE, .to = NEWLINE},
         "C8F1F215 C2C1C2C3C425",
         .output = "4831320A 42414243440A"},
        {records,
         {"HEAD:K=H", "BODY:K=B"},
         {NONE, .to = FIXED},
         "C8F1F2 C2C1C2C3C4",
         .output = "4831322020 4241424344"},
        /* The last records may together be too short to hold the field. */
        {"01 HEAD. 05 A PIC X.\n01 BODY. 05 B PIC XXX. 05 K PIC X.",
         {"BODY:K=B", "HEAD"},
         {NONE, .to = ELENGTH},
         "F1F2F3C2 C3 C4 C5",
         .output = "0400 31323342 0100 43 0100 44 0100 45"},
        {records,
         {"HEAD:K=H", "BODY:K=B"},
         {RDW, .to = RDW},
         "00040000",
         "",
         .message = "record 1: offset 0: the record has 0 bytes, and lacks field K, which says "
                    "what it holds"},
    };
    CHECK_ALL(examples);
}

static void a_shape_may_be_far_longer_than_its_record(void **state)
{
    (void)state;
    static const struct example examples[] = {
        {"01 R. 05 BIG PIC X(900000). 05 S REDEFINES BIG PIC X. 05 Z PIC X.",
         {"S"},
         {FIXED, RDW, .allow_short = true, .lrecl = 1},
         "C1 C2",
         .output = "00050000 41 00050000 42"},
        {"01 R. 05 N PIC 9. 05 M PIC 9. 05 T OCCURS 0 TO 1 DEPENDING ON N.\n"
         "10 BIG PIC X(900000). 10 S REDEFINES BIG PIC X.\n"
         "05 Z PIC X OCCURS 0 TO 1 DEPENDING ON M.",
         {"S"},
         {FIXED, RDW, .lrecl = 3},
         "F1 F0 C1",
         .output = "00070000 31 30 41"},
    };
    CHECK_ALL(examples);
}

static void values_have_lengths_of_their_own(void **state)
{
    (void)state;
    static const char values[] = "1,AA,0,A\n1,AB,0,P\n1,AC,0,W,LA\n";
    static const struct example examples[] = {
        {values, .framings = {NONE, .to = ELENGTH}, "034AC1 03123F 000400C4  01 01 0002",
         "0B00 04C38441 03123C 0400C384  0400 01 01 0200", .from = "ibm273", .to = "utf-8"},
        {values, .framings = {NONE, .to = NONE}, "00 01 0002", "",
         .message = "record 1: field AA: offset 0: the length is 0, less than the 1 byte of the "
                    "length itself"},
        {values, .framings = {RDW, .to = NONE}, "00070000 09C1C1", "",
         .message = "record 1: offset 0: the record has 3 bytes, too few for a value of 8; it ends "
                    "inside field AA"},
        {values, .framings = {NONE, .to = NONE}, "01 03124F 0003 00", "",
         .message = "record 1: field AC: offset 6: the input ends inside a utf-16be character: 00 "
                    "(Adabas response 55)"},
        {values, .framings = {NONE, .to = NONE}, "01 031244 0003 00", "01 03000C 0200",
         .on_invalid = XLAT_INVALID_ZERO},
        {values, .framings = {NONE, .to = NONE}, "01 11 0000000000000000000000000000001F 0002", "",
         .message = "record 1: field AB: offset 2: format P has 1 to 15 bytes, not 16"},
        {values, .input = "", "",
         "the layout's records vary with their counts and have no greatest length, so they need a "
         "framing other than fixed, such as rdw or elength",
         .hint = XLAT_HINT_FRAMING},
    };
    CHECK_ALL(examples);
}

static void the_option_that_fits_is_named(void **state)
{
    (void)state;
    static const char fdt[] = "1,AA,2,P,MU\n1,AB,1,A,NC\n1,AC,14,U,DT=E(DATETIME),TZ\n";
#define WHEN "F2F0F2F6F0F1F0F1F0F0F0F0F0F0"
#define TOO_LONG(length)                                                                           \
    "record 1: offset 0: the record has " #length " bytes, but its fields end after "
    static const struct example examples[] = {
        {fdt, .framings = {RDW, .to = RDW}, "001A0000 00000001 01 123F C1" WHEN, "",
         TOO_LONG(22) "16; the records fit with an ISN", .hint = XLAT_HINT_ISN},
        {fdt, .framings = {RDW, .to = RDW}, "00170000 0001 123F C1" WHEN, "",
         TOO_LONG(19) "16; the records fit with counts of 2 bytes", .hint = XLAT_HINT_COUNT_SIZE},
        {fdt, .framings = {RDW, .to = RDW}, "00180000 01 123F FFFF C1" WHEN, "",
         TOO_LONG(20) "18; the records fit with null indicators",
         .hint = XLAT_HINT_NULL_INDICATORS},
        {fdt, .framings = {RDW, .to = RDW}, "00180000 01 123F C1" WHEN "0E10", "",
         TOO_LONG(20) "18; the records fit with daylight-saving offsets", .hint = XLAT_HINT_DST},
        {fdt, .framings = {RDW, .to = RDW}, "001D0000 00000105 0002 123F 123F C1" WHEN, "",
         TOO_LONG(25) "16; the records fit with an ISN and with counts of 2 bytes",
         .hint = XLAT_HINT_FDT_OPTIONS},
        {fdt, .framings = {RDW, .to = RDW}, "00160000 01 123F C1" WHEN, "",
         "record 1: offset 0: the record has 18 bytes, too few for the 242 occurrences of AA; it "
         "ends inside field AA; the records fit without an ISN",
         XLAT_HINT_ISN, .options.isn = true},
        {"1,AA,2,A\n", .framings = {RDW, .to = RDW}, "000D0000 C1C4C1C8 0020 0000 00", "",
         .message = "record 1: offset 0: the record has 9 bytes, but the layout has 2; the file "
                    "has ADAH record headers (HEADER=YES), which are not supported"},
    };
    CHECK_ALL(examples);
}

/* Each record asks for a million empty occurrences, which would take hours to go through. */
static void empty_occurrences_take_no_time(void **state)
{
    (void)state;
    static const char nested[] =
        "01 R. 02 M PIC 999. 02 N PIC 9.\n"
        "02 A OCCURS 0 TO 999 DEPENDING ON M.\n03 B OCCURS 0 TO 999 DEPENDING ON M.\n"
        "04 C PIC X OCCURS 0 TO 1 DEPENDING ON N.";
    static const uint8_t record[] = {0, 8, 0, 0, '9', '9', '9', '0'};
    static uint8_t records[sizeof record << 18];
    for (size_t at = 0; at < sizeof records; at++)
        records[at] = record[at % sizeof record];
    /* Padded, they are unused bytes, which a record may lack. */
    for (int padded = 0; padded < 2; padded++) {
        const xlat_layout_options options = {.kind = XLAT_LAYOUT_COPYBOOK, .odo_padded = padded};
        struct conversion conversion =
            conversion_open(nested, &options, "ascii", "ascii", (xlat_plan_options){0});
        const struct outcome outcome = pump_run(
            &(struct pump){conversion.plan, .options = {RDW, .to = RDW}}, records, sizeof records);
        assert_int_equal(outcome.error.status, XLAT_OK);
        assert_int_equal(outcome.size, sizeof records);
        free(outcome.bytes);
        conversion_close(&conversion);
    }
    /* Those that are not visited still count for the shape's length. */
    check(&(struct example){
        "01 R. 02 N PIC 9. 02 A OCCURS 3.\n03 C PIC XX OCCURS 0 TO 1 DEPENDING ON N.",
        .framings = {ELENGTH, .to = NONE}, "0001 F0", "30 2020 2020 2020",
        .options.odo_padded = true});
}

static void only_a_fixed_layout_needs_no_framer(void **state)
{
    (void)state;
    const xlat_layout_options copybook = {.kind = XLAT_LAYOUT_COPYBOOK};
    uint8_t record[8] = {0xC1, 0x1C, 0xC2, 0x2D};
    struct conversion fixed =
        conversion_open("01 R. 05 T OCCURS 2. 10 A PIC X. 10 P PIC S9 COMP-3.", &copybook, "ibm037",
                        "latin1", (xlat_plan_options){0});
    assert_int_equal(xlat_plan_convert(fixed.plan, record, record, 1, NULL, NULL), XLAT_OK);
    assert_bytes(record, 4, "41 1C 42 2D");
    assert_string_equal(xlat_layout_field(xlat_plan_layout(fixed.plan), 3)->name, "P(2)");
    conversion_close(&fixed);

    struct conversion varying =
        conversion_open(table, &copybook, "ibm037", "latin1", (xlat_plan_options){0});
    assert_int_equal(xlat_plan_convert(varying.plan, record, record, 1, NULL, NULL),
                     XLAT_ERR_UNSUPPORTED);
    assert_int_equal(xlat_plan_convert_short(varying.plan, record, record, 1, NULL, NULL),
                     XLAT_ERR_UNSUPPORTED);
    conversion_close(&varying);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tables_follow_their_counts),
        cmocka_unit_test(counts_are_read_in_any_format),
        cmocka_unit_test(choices_follow_their_fields),
        cmocka_unit_test(a_shape_may_be_far_longer_than_its_record),
        cmocka_unit_test(values_have_lengths_of_their_own),
        cmocka_unit_test(the_option_that_fits_is_named),
        cmocka_unit_test(empty_occurrences_take_no_time),
        cmocka_unit_test(only_a_fixed_layout_needs_no_framer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
