/* What definitions do to a conversion: superfields, alternative tables, and their modules. */
#include <dlfcn.h>
#include <stdio.h>

#include "site.h"

/* ---- Superfields ---- */

static void a_superfield_is_converted_part_by_part(void **state)
{
    define(*state, "TRANS DEF ID=(12,3),FI=SF,FO=(P,2,A,3,B,2,X,1,U,2,F,2,G,4)");
    assert_both_ways(*state, "AA,1,A,sf,16,A.", "41 123C 414243 0102 41 3172 FEFF 00009040",
                     "C1 123F C1C2C3 0201 41 F1D2 FFFE 41480000");
    define(*state, "TRANS DEF ID=(12,3),FI=SG,FO=(P,9,A,50)");
    assert_both_ways(*state, "SG,59,A.", "41*8 1C 41*50", "41*8 1F C1*50");
}

static void the_parts_override_any_format_in_the_buffer(void **state)
{
    define(*state,
           "TRANS DEF ID=(12,3),FI=SF,FO=(A,1,B,2)\nTRANS DEF ID=(12,3),FI=LG,FO=(A,253,A,1)");
    assert_both_ways(*state, "SF,3,B,SF,3,X.", "41 0102 41 0102", "C1 0201 C1 0201");
    assert_both_ways(*state, "LG,254,A.", "41*254", "C1*254");
    assert_bytes(call(*state, (struct call_text){.format = "SF,3,B,SF,3,X."}).format,
                 ebcdic("SF,3,B,SF,3,A."));
}

static void each_occurrence_has_the_parts_but_a_count_has_not(void **state)
{
    define(*state, "TRANS DEF ID=(12,3),FI=SF,FO=(A,1,P,1)");
    assert_both_ways(*state, "SFC,2,B,SF1-2,2,A.", "0200 411C 422C", "0002 C11F C22F");
    const struct call_text text = {"SF1-2,2,A.", .record = "411C 4220"};
    assert_int_equal(assert_refused(*state, text, 52, "SF2").offset, 3);
}

static void parts_must_add_up_and_fit_the_platforms(void **state)
{
    define(*state,
           "TRANS DEF ID=(12,3),FI=SF,FO=(A,1,P,2)\nTRANS DEF ID=(12,3),FI=SG,FO=(A,1,F,8)");
    const xlat_error error =
        assert_refused(*state, (struct call_text){.format = "SF,2,A."}, 229, "SF");
    assert_says(&error, "2 bytes, but its defined parts have 3");
    assert_refused(*state, (struct call_text){.search = "SF,4,A."}, 229, "SF");
    assert_refused(*state, (struct call_text){.format = "SG,9,A."}, 229, "SG");
}

static void a_definition_holds_for_its_own_file_while_it_exists(void **state)
{
    struct site *site = *state;
    assert_request(site, "SF,2,A.", "4142", "C1C2");
    define(site, "TRANS DEF ID=(12,3),FI=SF,FO=(B,2)");
    static const unsigned others[][2] = {{12, 4}, {13, 3}, {12 + 256, 3}, {12, 3 + 256}, {0, 0}};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        assert_request(site, "SF,2,A.", "4142", "4241");
        struct site other = *site;
        other.dbid = others[i][0];
        other.file = others[i][1];
        assert_request(&other, "SF,2,A.", "4142", "C1C2");
    }
    define(site, "TRANS DELETE ID=(12,3),FI=SF");
    assert_request(site, "SF,2,A.", "4142", "C1C2");
}

/* ---- Alternative tables ---- */

static void the_most_specific_table_wins(void **state)
{
    struct site *site = *state;
    define(site, "TRANS DEF ID=(0,0),TOE=PLUS1\nTRANS DEF ID=(12,0),TOE=PLUS2\n"
                 "TRANS DEF ID=(12,3),TOE=PLUS3\nTRANS DEF ID=(12,3),FI=AB,TOE=PLUS4");
    assert_request(site, "AA,1,A,AB,1,A,1X.", "10 10 10", "13 14 13");
    site->file = 1000;
    assert_request(site, "AA,1,A,AB,1,A,1X.", "10 10 10", "12 12 12");
    site->dbid = 1000;
    assert_request(site, "AA,1,A,AB,1,A,1X.", "10 10 10", "11 11 11");
}

static void each_direction_inherits_on_its_own(void **state)
{
    define(*state, "TRANS DEF ID=(12,3),FI=SF,TOE=PLUS2,FO=(A,1,U,1)");
    assert_request(*state, "SF,2,A.", "41 31", "43 F1");
    assert_reply(*state, "SF,2,A.", "C1 F1", "41 31");
    define(*state, "TRANS DEF ID=(12,0),TOA=PLUS1,TOE=PLUS3");
    assert_request(*state, "SF,2,A.", "41 31", "43 F1");
    assert_reply(*state, "SF,2,A.", "C1 F1", "C2 31");
}

static void a_table_follows_the_codes_and_not_the_roles(void **state)
{
    define(*state, "TRANS DEF ID=(0,0),TOA=PLUS1,TOE=PLUS2");
    relink_sides(*state, MAINFRAME, PC);
    assert_request(*state, "AA,1,A.", "10", "11");
    assert_reply(*state, "AA,1,A.", "10", "12");
    relink_sides(*state, MAINFRAME, MAINFRAME);
    assert_both_ways(*state, "AA,1,A.", "10", "10");
}

static void a_table_touches_only_text(void **state)
{
    define(*state, "TRANS DEF ID=(0,0),TOE=PLUS1");
    assert_request(*state, "AA,2,U,AB,1,X,'a',AC,254,A,AD,1,B.", "3132 10 61 10*254 10",
                   "F1F2 10 61 10*254 10");
    relink(*state,
           (xlat_link_options){.request = {.to = MAINFRAME, .on_invalid = XLAT_INVALID_COPY}});
    assert_request(*state, "AA,2,U.", "2020", "2121");
}

/* ---- Modules ---- */

static void write_module(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

static void tables_load_from_beside_the_definitions_at_once(void **state)
{
    struct site *site = *state;
    char source[1024] = "* every byte is 5A\nSITE     DS    0F\n";
    for (int row = 0; row < 16; row++)
        snprintf(source + strlen(source), 64, "         DC    X'%s'\n",
                 "5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A5A");
    static const char statements[] = "TRANS DEF ID=(12,0),TOA=site,TOE=RAW\n";
    write_module(MODULES "/SITE.ASM", source, strlen(source));
    write_module(MODULES "/raw.bin", hex("5B*256").data, 256);
    write_module(MODULES "/site.def", statements, strlen(statements));
    assert_int_equal(xlat_definitions_load(site->definitions, MODULES "/site.def", NULL, NULL),
                     XLAT_OK);
    assert_int_equal(remove(MODULES "/SITE.ASM") | remove(MODULES "/raw.bin"), 0);
    assert_reply(site, "AA,1,A.", "C1", "5A");
    assert_request(site, "AA,1,A.", "41", "5B");
}

static void a_module_that_does_not_load_is_refused(void **state)
{
    write_module(MODULES "/LONG.bin", hex("00*512").data, 512);
    write_module(MODULES "/SHORT.asm", " DC X'00'\n DC X'0G'\n", 20);
    write_module(MODULES "/TEXT.so", "text", 4);
    static const struct {
        const char *statement;
        xlat_status status;
        const char *words;
    } cases[] = {
        {"TRANS DEF ID=(0,0),TOA=NONE", XLAT_ERR_UNKNOWN, "modules/ has no NONE.asm or .bin"},
        {"TRANS DEF ID=(0,0),TOA=BLANKS", XLAT_ERR_UNKNOWN, "cannot load table BLANKS"},
        {"TRANS DEF ID=(0,0),TOE=LONG", XLAT_ERR_SYNTAX, "256 bytes, not 512"},
        {"TRANS DEF ID=(0,0),TOE=SHORT", XLAT_ERR_SYNTAX, "SHORT.asm: line 2"},
        {"TRANS DEF ID=(0,0),EXIT=PLUS1", XLAT_ERR_UNKNOWN, "cannot load exit PLUS1"},
        {"TRANS DEF ID=(0,0),EXIT=TEXT", XLAT_ERR_IO, "TEXT.so"},
        {"TRANS DEF ID=(0,0),EXIT=NO_EXIT", XLAT_ERR_UNKNOWN, "no function xlat_field_exit"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        xlat_error error;
        assert_int_equal(execute(*state, cases[i].statement, &error), cases[i].status);
        assert_says(&error, cases[i].words);
        assert_int_equal(error.line, 1);
    }
    assert_string_equal(displayed(*state), "");
}

/* As install does it: the path comes to name a new file. */
static void install_module(const char *from, const char *path)
{
    static char bytes[1 << 20];
    FILE *file = fopen(from, "rb");
    assert_non_null(file);
    const size_t size = fread(bytes, 1, sizeof bytes, file);
    assert_true(feof(file));
    assert_int_equal(fclose(file), 0);
    remove(path);
    write_module(path, bytes, size);
}

static void an_exit_is_loaded_as_its_file_is_now(void **state)
{
    install_module(MODULES "/blanks.so", MODULES "/FIXED.so");
    define(*state, "TRANS DEF ID=(12,3),FI=AA,EXIT=FIXED");
    install_module(MODULES "/erase.so", MODULES "/FIXED.so");
    define(*state, "TRANS DEF ID=(12,3),FI=AB,EXIT=FIXED");
    assert_request(*state, "AA,1,U,AB,1,U.", "20 20", "F0 00");

    /* The link has made no call since, so it still holds both versions. */
    define(*state, "TRANS DELETE ID=(12,3),FI=AA\nTRANS DELETE ID=(12,3),FI=AB");
    install_module(MODULES "/blanks.so", MODULES "/FIXED.so");
    define(*state, "TRANS DEF ID=(12,3),FI=AB,EXIT=FIXED");
    assert_request(*state, "AB,1,U.", "20", "F0");
}

static bool is_loaded(const char *path)
{
    void *library = dlopen(path, RTLD_NOW | RTLD_NOLOAD);
    return library && dlclose(library) == 0;
}

static void an_exit_is_unloaded_when_the_last_link_lets_go(void **state)
{
    define(*state, "TRANS DEF ID=(12,3),EXIT=ERASE");
    assert_request(*state, "AA,1,A.", "41", "00");
    define(*state, "TRANS DELETE ID=(12,3)");
    assert_true(is_loaded(MODULES "/erase.so"));
    assert_request(*state, "AA,1,A.", "41", "C1");
    assert_false(is_loaded(MODULES "/erase.so"));
}

static void no_file_is_loaded_without_a_directory(void **state)
{
    struct site *site = *state;
    static const char statement[] = "TRANS DEF ID=(0,0),EXIT=BLANKS";
    xlat_error error;
    assert_int_equal(xlat_definitions_execute(site->definitions, statement, strlen(statement), NULL,
                                              NULL, &error),
                     XLAT_ERR_UNKNOWN);
    assert_int_equal(xlat_definitions_load(site->definitions, MODULES "/none.def", NULL, &error),
                     XLAT_ERR_IO);
    assert_says(&error, "none.def");
}

static void a_registered_name_is_valid_and_new(void **state)
{
    struct site *site = *state;
    static const uint8_t table[256];
    static const char *const names[] = {"plus1", "", "NINECHARS", "A B", "A.B", NULL};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_int_equal(xlat_definitions_register_table(site->definitions, names[i], table, NULL),
                         XLAT_ERR_ARGUMENT);
    assert_int_equal(xlat_definitions_register_exit(site->definitions, "NEW", NULL, NULL),
                     XLAT_ERR_ARGUMENT);
}

/* ---- Buffer plans ---- */

static struct bytes through(const xlat_buffer_plan *plan, const char *record)
{
    struct bytes bytes = hex(record);
    xlat_record_context context = {0};
    assert_int_equal(xlat_plan_convert(xlat_buffer_plan_bind(plan, &context), bytes.data,
                                       bytes.data, 1, &context, NULL),
                     XLAT_OK);
    return bytes;
}

static void a_buffer_plan_keeps_the_definitions_of_its_time(void **state)
{
    struct site *site = *state;
    define(site, "TRANS DEF ID=(12,3),FI=SF,TOE=PLUS1,EXIT=BLANKS,FO=(A,1,U,1)");
    const xlat_buffer_source source = {"SF,2,A", 6, false, site->definitions, 12, .file = 3};
    xlat_buffer_plan *plan;
    assert_int_equal(
        xlat_buffer_plan_create(&plan, &source, &(xlat_plan_options){.to = MAINFRAME}, NULL),
        XLAT_OK);
    define(site, "TRANS DELETE ID=(12,3),FI=SF");
    assert_bytes(through(plan, "10 20"), hex("11 F0"));
    xlat_buffer_plan_free(plan);
}

static void a_buffer_plan_without_definitions_is_free_of_net_works_rules(void **state)
{
    struct site *site = *state;
    const struct bytes table = hex("5A*256");
    const xlat_plan_options options = {.to = MAINFRAME, .table = table.data};
    xlat_buffer_source source = {"AA,254,A,D,AB,1,F", 17, .search = true};
    xlat_buffer_plan *plan;
    assert_int_equal(xlat_buffer_plan_create(&plan, &source, &options, NULL), XLAT_OK);
    assert_bytes(through(plan, "00*254 01"), hex("5A*254 01"));
    xlat_buffer_plan_free(plan);
    source.definitions = site->definitions;
    assert_int_equal(xlat_buffer_plan_create(&plan, &source, &options, NULL), XLAT_ERR_LIMIT);
    assert_null(plan);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        site_test(a_superfield_is_converted_part_by_part),
        site_test(the_parts_override_any_format_in_the_buffer),
        site_test(each_occurrence_has_the_parts_but_a_count_has_not),
        site_test(parts_must_add_up_and_fit_the_platforms),
        site_test(a_definition_holds_for_its_own_file_while_it_exists),
        site_test(the_most_specific_table_wins),
        site_test(each_direction_inherits_on_its_own),
        site_test(a_table_follows_the_codes_and_not_the_roles),
        site_test(a_table_touches_only_text),
        site_test(tables_load_from_beside_the_definitions_at_once),
        site_test(a_module_that_does_not_load_is_refused),
        site_test(an_exit_is_loaded_as_its_file_is_now),
        site_test(an_exit_is_unloaded_when_the_last_link_lets_go),
        site_test(no_file_is_loaded_without_a_directory),
        site_test(a_registered_name_is_valid_and_new),
        site_test(a_buffer_plan_keeps_the_definitions_of_its_time),
        site_test(a_buffer_plan_without_definitions_is_free_of_net_works_rules),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
