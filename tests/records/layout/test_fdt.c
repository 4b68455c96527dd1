#include <stdio.h>
#include <string.h>

#include "outline.h"

static const xlat_layout_options plain = {.kind = XLAT_LAYOUT_FDT};

static void reads_fields_and_groups(void **state)
{
    (void)state;
    assert_outline("; staff\r\n 01 , AA , 8 , a , de,UQ ; key\n1,AB\n 2,A1\n  3,DE,2,B,FI,HF\n"
                   " 2,FI,4,F,NU,XI,TR\n\n1,LA,8,G,NN,\n1,LB,7,P,SY=TIME,CR,DT=E(DATE)\n"
                   "1,aa,3,U\n1,W1,6,W,NB\n1,NV,2,A,NV",
                   plain,
                   "AA@0:A8 AB@8(A1@8(DE@8:B2) FI@10:F4) LA@14:G8 LB@22:P7 aa@29:U3 W1@32:W6 "
                   "NV@38:X2");
}

static void gives_tables_their_counts(void **state)
{
    (void)state;
    const char *text = "1,AA,2,A\n1,AB,3,P,MU(5)\n1,AC,PE(2)\n2,AD,2,U\n2,AE,2,F,MU\n1,AF,1,A";
    assert_outline(text, plain,
                   "AA@0:A2 AB@2:B1 AB@3*?:P3 AC@~?:B1 AC@~?*?(AD@~?:U2 AE@~?:B1 AE@~?*?:F2) "
                   "AF@~?:A1");
    xlat_layout *layout = must_read(
        text, (xlat_layout_options){.kind = XLAT_LAYOUT_FDT, .count_size = 4, .isn = true});
    assert_int_equal(xlat_layout_least_length(layout), 4 + 2 + 4 + 4 + 1);
    assert_true(xlat_layout_greatest_length(layout) == XLAT_UNBOUNDED);
    xlat_layout_free(layout);
}

static void gives_values_their_prefixes(void **state)
{
    (void)state;
    assert_outline("1,AA,0,A", plain, "AA@0:B1 AA@1:A?");
    assert_outline("1,AA,0,P", plain, "AA@0:B1 AA@1:P?");
    assert_outline("1,AA,,W,LA", plain, "AA@0:B2 AA@2:W?");
    assert_outline("1,AA,A,LB,NV", plain, "AA@0:B4 AA@4:X?");
    assert_outline("1,AA,0,A,L4,MU", plain, "AA@0:B1 AA@1*?(AA@1:B4 AA@5:A?)");
    assert_outline("1,AA,300,A,LA", plain, "AA@0:A300");
}

static void has_indicators_only_when_told(void **state)
{
    (void)state;
    const char *text = "1,AA,2,P,NC\n1,AB,14,U,DT=E(DATETIME),TZ\n1,AC,0,A,NC";
    assert_outline(text, plain, "AA@0:P2 AB@2:U14 AC@16:B1 AC@17:A?");
    assert_outline(text,
                   (xlat_layout_options){
                       .kind = XLAT_LAYOUT_FDT, .isn = true, .null_indicators = true, .dst = true},
                   "ISN@0:B4 AA@4:F2 AA@6:P2 AB@8:U14 AB@22:B2 AC@24:F2 AC@26:B1 AC@27:A?");
}

static void passes_over_descriptors(void **state)
{
    (void)state;
    assert_outline("1,AA,8,A\nPH=PHON(AA)\nS1,UQ = AA(1,2),\n  AA(4,5)\n"
                   "CN,HE=COLLATING(AA,'de@collation=phonebook',PRIMARY)\n1,AB,1,A",
                   plain, "AA@0:A8 AB@8:A1");
    assert_refused("1,AA,8,A\nS1=AA(1,2)\nl,AB,8,B,SY=TIME", plain, XLAT_ERR_SYNTAX, 3, "'l'");
}

static void reads_a_deck(void **state)
{
    (void)state;
    assert_outline(
        "//CMP EXEC PGM=ADARUN\n//* ADACMP FNDEF='01,XA,1,A'\nADARUN PROG=ADACMP\n"
        "ADACMP COMPRESS FILE=11,FNDEF='01,AA,2,A,DE'\n"
        "* ADACMP FNDEF='01,XB,1,A'\n"
        "ADACMP FNDEF='01,AB,1,P'  it's the key,FNDEF='01,XC,1,A'                00030000\n"
        "adacmp   fndef='01,GA',FNDEF='02, AC, 1, U'\n"
        "ADACMP SUPDE='S1=AA(1,1),-'\nADACMP 'AB(1,1)'\nADACMP HEADER=NO\n"
        "ADADBS FNDEF='01,XD,1,A'\n/*\n",
        plain, "AA@0:A2 AB@2:P1 GA@3(AC@3:U1)");
    assert_refused("ADACMP COMPRESS FDT=11", plain, XLAT_ERR_SYNTAX, 0, "no FNDEF");
    assert_refused("ADACMP FNDEF='01,AA,2,A", plain, XLAT_ERR_SYNTAX, 1, "quotes");
    assert_refused("ADACMP FNDEF='", plain, XLAT_ERR_SYNTAX, 1, "quotes");
}

static void refuses_other_things_by_name(void **state)
{
    (void)state;
    assert_refused("ADACMP FNDEF='01,AA,2,A'\nADACMP DECOMPRESS HEADER=YES", plain,
                   XLAT_ERR_UNSUPPORTED, 2, "ADAH");
    assert_refused("ADACMP COMPRESS FILE=1,LOBVALUES=NO", plain, XLAT_ERR_UNSUPPORTED, 1, "LOBs");
    assert_refused("DB: 001 FILE: 002  - PARTS\n", plain, XLAT_ERR_UNSUPPORTED, 1, "Natural DDM");
    assert_refused("\nT L DB Name     F Leng\n  1 AA PART  A 8", plain, XLAT_ERR_UNSUPPORTED, 2,
                   "Natural DDM");
}

static void names_each_fault(void **state)
{
    (void)state;
    static const char *const faults[][2] = {
        {"0,AB,1,A", "level"},
        {"8,AB,1,A", "level"},
        {"2,AB,1,A", "no group of level 1"},
        {"1,ABC,1,A", "'ABC'"},
        {"1,1A,1,A", "'1A'"},
        {"1,AA,1,A", "twice"},
        {"1,AB,1,N", "'N'"},
        {"1,AB,1", "format"},
        {"1,AB,3,F", "1, 2, 4 or 8"},
        {"1,AB,0,G", "4 or 8"},
        {"1,AB,16,P", "15"},
        {"1,AB,1,A,MV", "'MV'"},
        {"1,AB,1,A,NU MU", "'NU MU'"},
        {"1,AB,8,B,SY=TIME MU", "'SY=TIME MU'"},
        {"1,AB,1,A,PE", "group of level 1"},
        {"1,AB,MU", "length and a format"},
        {"1,AB,PE", "members"},
        {"1,AB,0,A,LA,LB", "both"},
        {"1,AB,0,P,LA", "formats A and W"},
        {"1,AB,2,A,HF", "binary"},
        {"05 NAME PIC X.", "level,name,length,format"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        char text[64];
        snprintf(text, sizeof text, "1,AA,1,A\n%s\n1,ZZ,1,A", faults[i][0]);
        assert_refused(text, plain, XLAT_ERR_SYNTAX, 2, faults[i][1]);
    }
    assert_refused("; nothing", plain, XLAT_ERR_SYNTAX, 0, "no field");
    assert_refused("1,AA,1048576,A\n1,AB,1,A", plain, XLAT_ERR_LIMIT, 2, "1 MiB");
    assert_refused("1,AA,4294967297,A,MU", plain, XLAT_ERR_LIMIT, 1, "1 MiB");
}

static void checks_its_options(void **state)
{
    (void)state;
    const xlat_layout_options wrong[] = {
        {.kind = 0},
        {.kind = XLAT_LAYOUT_FDT, .purpose = (xlat_purpose)3},
        {.kind = XLAT_LAYOUT_FDT, .count_size = 3},
        {.kind = XLAT_LAYOUT_FDT, .odo_padded = true},
        {.kind = XLAT_LAYOUT_COPYBOOK, .isn = true},
    };
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        assert_refused("1,AA,1,A", wrong[i], XLAT_ERR_ARGUMENT, 0, "");
    xlat_layout *layout;
    xlat_error error;
    assert_int_equal(xlat_layout_load(&layout, "no such file", &plain, &error), XLAT_ERR_IO);
    assert_string_equal(error.file, "no such file");
}

static void lists_a_format_buffer_too(void **state)
{
    (void)state;
    const char *buffer = "AA,8,A,AB1-2,3,P.";
    xlat_layout *layout;
    assert_int_equal(xlat_layout_parse(&layout, buffer, strlen(buffer), NULL), XLAT_OK);
    xlat_item item;
    assert_true(xlat_layout_item(layout, 2, &item));
    assert_string_equal(item.name, "AB2");
    assert_string_equal(item.type, "packed");
    assert_int_equal(item.offset, 11);
    assert_int_equal(item.most_length, 3);
    assert_false(xlat_layout_item(layout, 3, &item));
    assert_int_equal(xlat_layout_least_length(layout), 14);
    assert_int_equal(xlat_layout_greatest_length(layout), 14);
    xlat_layout_free(layout);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_fields_and_groups),
        cmocka_unit_test(gives_tables_their_counts),
        cmocka_unit_test(gives_values_their_prefixes),
        cmocka_unit_test(has_indicators_only_when_told),
        cmocka_unit_test(passes_over_descriptors),
        cmocka_unit_test(reads_a_deck),
        cmocka_unit_test(refuses_other_things_by_name),
        cmocka_unit_test(names_each_fault),
        cmocka_unit_test(checks_its_options),
        cmocka_unit_test(lists_a_format_buffer_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
