/*
 * Writes catalogue.c from ICU's converters, so that libxlat itself needs no ICU. After a change to
 * the list below, build the target "catalogue" of the dev preset.
 */
#include <stdio.h>
#include <stdlib.h>
#include <unicode/ucnv.h>

#include "base/ascii.h"
#include "base/compiler.h"
#include "text/catalogue.h"
#include "text/names.h"

enum family { EBCDIC, BS2000, ISO, WINDOWS, DOS };

static const struct source {
    const char *name; /* ICU knows the page by this name too, unless it is of BS2000 */
    unsigned number;  /* IBM's; for BS2000, that of the ISO page with the same characters */
    enum family family;
    const char *description;
} sources[] = {
    {"ibm037", 37, EBCDIC, "USA, Canada, Netherlands, Portugal, Brazil"},
    {"ibm273", 273, EBCDIC, "Germany, Austria"},
    {"ibm277", 277, EBCDIC, "Denmark, Norway"},
    {"ibm278", 278, EBCDIC, "Finland, Sweden"},
    {"ibm280", 280, EBCDIC, "Italy"},
    {"ibm284", 284, EBCDIC, "Spain, Latin America"},
    {"ibm285", 285, EBCDIC, "United Kingdom, Ireland"},
    {"ibm297", 297, EBCDIC, "France"},
    {"ibm420", 420, EBCDIC, "Arabic"},
    {"ibm424", 424, EBCDIC, "Hebrew"},
    {"ibm500", 500, EBCDIC, "International, Belgium, Switzerland"},
    {"ibm870", 870, EBCDIC, "Central Europe"},
    {"ibm871", 871, EBCDIC, "Iceland"},
    {"ibm875", 875, EBCDIC, "Greek"},
    {"ibm1025", 1025, EBCDIC, "Cyrillic"},
    {"ibm1026", 1026, EBCDIC, "Turkish"},
    {"ibm1047", 1047, EBCDIC, "Latin-1 for z/OS UNIX"},
    {"ibm1097", 1097, EBCDIC, "Farsi"},
    {"ibm1140", 1140, EBCDIC, "As ibm037, with the euro"},
    {"ibm1141", 1141, EBCDIC, "As ibm273, with the euro"},
    {"ibm1142", 1142, EBCDIC, "As ibm277, with the euro"},
    {"ibm1143", 1143, EBCDIC, "As ibm278, with the euro"},
    {"ibm1144", 1144, EBCDIC, "As ibm280, with the euro"},
    {"ibm1145", 1145, EBCDIC, "As ibm284, with the euro"},
    {"ibm1146", 1146, EBCDIC, "As ibm285, with the euro"},
    {"ibm1147", 1147, EBCDIC, "As ibm297, with the euro"},
    {"ibm1148", 1148, EBCDIC, "As ibm500, with the euro"},
    {"ibm1149", 1149, EBCDIC, "As ibm871, with the euro"},
    {"osd_ebcdic_df04_1", 819, BS2000, "BS2000, Western Europe"},
    {"osd_ebcdic_df04_15", 923, BS2000, "BS2000, Western Europe, with the euro"},
    {"us-ascii", 367, ISO, "Seven-bit ASCII"},
    {"iso-8859-1", 819, ISO, "Western Europe"},
    {"iso-8859-2", 912, ISO, "Central Europe"},
    {"iso-8859-5", 915, ISO, "Cyrillic"},
    {"iso-8859-6", 1089, ISO, "Arabic"},
    {"iso-8859-7", 813, ISO, "Greek"},
    {"iso-8859-8", 916, ISO, "Hebrew"},
    {"iso-8859-9", 920, ISO, "Turkish"},
    {"iso-8859-15", 923, ISO, "Western Europe, with the euro"},
    {"windows-1250", 1250, WINDOWS, "Central Europe"},
    {"windows-1251", 1251, WINDOWS, "Cyrillic"},
    {"windows-1252", 1252, WINDOWS, "Western Europe"},
    {"windows-1253", 1253, WINDOWS, "Greek"},
    {"windows-1254", 1254, WINDOWS, "Turkish"},
    {"windows-1255", 1255, WINDOWS, "Hebrew"},
    {"windows-1256", 1256, WINDOWS, "Arabic"},
    {"windows-1257", 1257, WINDOWS, "Baltic"},
    {"ibm437", 437, DOS, "DOS, USA"},
    {"ibm850", 850, DOS, "DOS, Western Europe"},
    {"ibm852", 852, DOS, "DOS, Central Europe"},
};

/*
 * Where BS2000's DF04 differs from ibm037: a byte, and the byte of its character in the ISO page.
 * These are the values of the tables in Apache's apr-iconv.
 */
static const uint8_t DF04_CHANGES[][2] = {
    {0x04, 0x85}, {0x08, 0x87}, {0x14, 0x8F}, {0x15, 0x0A}, {0x17, 0x97},
    {0x1A, 0x9C}, {0x1B, 0x9D}, {0x25, 0x92}, {0x4A, 0x60}, {0x5F, 0x9F},
    {0x6A, 0x5E}, {0x79, 0xA8}, {0xA1, 0xAF}, {0xB0, 0xA2}, {0xBA, 0xAC},
    {0xBB, 0x5B}, {0xBC, 0x5C}, {0xBD, 0x5D}, {0xC0, 0xF9}, {0xD0, 0xA6},
    {0xDD, 0xDB}, {0xE0, 0xD9}, {0xFB, 0x7B}, {0xFD, 0x7D}, {0xFF, 0x7E}};

static void require(bool condition, const struct source *source, const char *problem)
{
    if (!condition) {
        fprintf(stderr, "%s: %s\n", source->name, problem);
        exit(EXIT_FAILURE);
    }
}

static void ask_icu(const struct source *source, const char *name, uint16_t characters[256])
{
    UErrorCode status = U_ZERO_ERROR;
    UConverter *converter = ucnv_open(name, &status);
    ucnv_setToUCallBack(converter, UCNV_TO_U_CALLBACK_STOP, NULL, NULL, NULL, &status);
    require(U_SUCCESS(status), source, "ICU lacks it");
    require(ucnv_getMaxCharSize(converter) == 1, source, "it is not a single-byte page");
    for (unsigned byte = 0; byte < 256; byte++) {
        const char in = (char)byte;
        UChar out[2];
        status = U_ZERO_ERROR;
        const int32_t length = ucnv_toUChars(converter, out, 2, &in, 1, &status);
        require(U_FAILURE(status) || length == 1, source, "a character lies beyond U+FFFF");
        characters[byte] = U_SUCCESS(status) ? out[0] : NO_CHARACTER;
    }
    ucnv_close(converter);
}

static void read_bs2000(const struct source *source, uint16_t characters[256])
{
    uint16_t of_iso[256];
    ask_icu(source, source->number == 819 ? "iso-8859-1" : "iso-8859-15", of_iso);
    ask_icu(source, "ibm037", characters);
    for (size_t i = 0; i < COUNT_OF(DF04_CHANGES); i++)
        characters[DF04_CHANGES[i][0]] = DF04_CHANGES[i][1];
    for (size_t byte = 0; byte < 256; byte++)
        characters[byte] = of_iso[characters[byte]];
}

static void read_characters(const struct source *source, uint16_t characters[256])
{
    if (source->family == BS2000)
        read_bs2000(source, characters);
    else
        ask_icu(source, source->name, characters);

    /* IBM's tables rotate these three controls; Windows and glibc, whose files we meet, do not. */
    if (source->family == DOS) {
        characters[0x1A] = 0x1A;
        characters[0x1C] = 0x1C;
        characters[0x7F] = 0x7F;
    }
}

static void sort_by_character(const struct source *source, const uint16_t characters[256],
                              uint16_t order[256])
{
    for (uint16_t byte = 0; byte < 256; byte++) {
        size_t rank = byte;
        for (; rank > 0 && characters[order[rank - 1]] > characters[byte]; rank--)
            order[rank] = order[rank - 1];
        order[rank] = byte;
        require(rank == 0 || characters[byte] == NO_CHARACTER ||
                    characters[order[rank - 1]] != characters[byte],
                source, "two bytes have one character");
    }
}

struct names {
    char name[32][40];
    size_t count;
};

static void add_name(const struct source *source, struct names *names, const char *name)
{
    for (size_t i = 0; i < names->count; i++) {
        if (xlat_names_match(names->name[i], name))
            return;
    }
    require(names->count < COUNT_OF(names->name), source, "it has too many names");
    char *copy = names->name[names->count++];
    snprintf(copy, sizeof names->name[0], "%s", name);
    for (; *copy; copy++)
        *copy = ascii_lower(*copy);
}

static void add_numbered_name(const struct source *source, struct names *names, const char *prefix)
{
    char name[sizeof names->name[0]];
    snprintf(name, sizeof name, "%s%u", prefix, source->number);
    add_name(source, names, name);
}

static void add_names_of_icu(const struct source *source, struct names *names)
{
    add_numbered_name(source, names, "");
    add_numbered_name(source, names, "cp");
    /* To ICU, ibm-1252 and its neighbours are older editions, which only lack some characters. */
    add_numbered_name(source, names, "ibm");

    UErrorCode status = U_ZERO_ERROR;
    UEnumeration *registered = ucnv_openStandardNames(source->name, "IANA", &status);
    const char *name;
    while (registered && (name = uenum_next(registered, NULL, &status)))
        add_name(source, names, name);
    uenum_close(registered);
}

/* What tells the page's arrays from those of the others. */
static const char *label(const struct source *source)
{
    static char text[24];
    snprintf(text, sizeof text, "%s%u", source->family == BS2000 ? "bs2000_" : "", source->number);
    return text;
}

static void print_aliases(const struct source *source)
{
    struct names names = {0};
    add_name(source, &names, source->name);
    if (source->family == BS2000)
        add_name(source, &names, source->number == 819 ? "edf041" : "edf04f");
    else
        add_names_of_icu(source, &names);

    printf("static const char *const aliases_%s[] = {\n", label(source));
    for (size_t i = 1; i < names.count; i++)
        printf("    \"%s\",\n", names.name[i]);
    printf("    NULL,\n};\n");
}

static void print_array(const char *member, const uint16_t values[256], int digits)
{
    printf("    .%s = {", member);
    for (size_t i = 0; i < 256; i++)
        printf("%s0x%0*X,", i % 16 ? "" : "\n        ", digits, values[i]);
    printf("\n    },\n");
}

static void print_facts(const struct source *source)
{
    uint16_t characters[256];
    uint16_t order[256];
    read_characters(source, characters);
    sort_by_character(source, characters, order);

    print_aliases(source);
    printf("static const struct page_facts facts_%s = {\n", label(source));
    printf("    .description = \"%s\",\n", source->description);
    printf("    .aliases = aliases_%s,\n", label(source));
    printf("    .number = %u,\n", source->family == BS2000 ? 0 : source->number);
    printf("    .ebcdic = %s,\n",
           source->family == EBCDIC || source->family == BS2000 ? "true" : "false");
    print_array("characters", characters, 4);
    print_array("by_character", order, 2);
    printf("};\n\n");
}

int main(void)
{
    printf("/* Written by generate_catalogue.c from ICU's converters. Do not edit. */\n"
           "#include \"text/catalogue.h\"\n\n"
           "/* clang-format off */\n");
    for (size_t i = 0; i < COUNT_OF(sources); i++)
        print_facts(&sources[i]);

    printf("const xlat_page xlat_pages[] = {\n");
    for (size_t i = 0; i < COUNT_OF(sources); i++)
        printf("    {\"%s\", &facts_%s, false},\n", sources[i].name, label(&sources[i]));
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        if (sources[i].family == EBCDIC)
            printf("    {\"%s,swaplfnl\", &facts_%s, true},\n", sources[i].name,
                   label(&sources[i]));
    }
    printf("};\n\n"
           "const size_t xlat_page_count = sizeof xlat_pages / sizeof xlat_pages[0];\n");
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
