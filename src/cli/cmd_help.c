/* xlat [SUBCOMMAND] --help and --usage */
#include <stdio.h>

#include "cli/commands.h"
#include "cli/report.h"

enum {
    TEXT = COMMAND_TEXT,
    RECORDS = COMMAND_RECORDS,
    LAYOUT = COMMAND_LAYOUT,
    TABLE = COMMAND_TABLE,
    KERNELS = COMMAND_KERNELS,
    STREAMS = TEXT | RECORDS,
    CONVERTS = STREAMS | TABLE,
    ANY = 0xFF
};

/* A subcommand shows the passages that name it, in this order. */
struct passage {
    int commands;
    const char *text;
};

/* Plain xlat shows them all. */
static const struct passage synopses[] = {
    {TEXT, "xlat CONVERSION [OPTIONS] [FILE...]\n"},
    {RECORDS, "xlat records CONVERSION LAYOUT [OPTIONS] [FILE...]\n"},
    {LAYOUT, "xlat layout LAYOUT [OPTIONS]\n"},
    {TABLE, "xlat table (show | check | export) CONVERSION [OPTIONS]\n"},
    {KERNELS, "xlat kernels\n"},
};

/* clang-format off */
static const struct passage help[] = {
    {TEXT,
     "\n"
     "Converts plain text. With no FILE, or -, reads standard input. For data with\n"
     "packed or binary fields see 'xlat records --help', and likewise for the others.\n"},
    {RECORDS,
     "\n"
     "Converts records field by field. With no FILE, or -, reads standard input.\n"},
    {LAYOUT,
     "\n"
     "Lists each item's offset, length and type, and the length of a record.\n"},
    {TABLE,
     "\n"
     "Shows a byte table, checks what it loses, or writes it as a file.\n"},
    {KERNELS,
     "\n"
     "Lists this CPU's kernels. The environment variable XLAT_KERNEL forces one.\n"},

    {CONVERTS,
     "\n"
     "CONVERSION is two pages, a table, or what Adabas would use:\n"
     "  -f, --from-code PAGE    the input's encoding (default: the locale's)\n"
     "  -t, --to-code PAGE      the output's; text takes //IGNORE and //TRANSLIT\n"
     "  --table NAME_OR_FILE    adabas, adabas-printed, or a table file\n"
     "  --adatrt                what the environment variable ADATRT names\n"
     "  --client ebcdic|ascii   the kind of client that the table is for\n"
     "  --node NAME, --dbid N   the node and database that the exit is asked about\n"
     "  --reverse               run the table from server to client\n"},

    {RECORDS | LAYOUT,
     "\n"
     "LAYOUT is one of:\n"
     "  --copybook FILE         a COBOL copybook\n"
     "  --fdt FILE              an Adabas FDT: an .fdt file, or ADACMP cards\n"
     "  --format FB             an Adabas format buffer, or @FILE\n"
     "  --search SB             a search buffer, or @FILE\n"
     "\n"
     "With a copybook:\n"
     "  --use ITEM:FIELD=VALUE,...   of items that redefine each other, or of several\n"
     "                          level 01s, take ITEM where FIELD has such a value\n"
     "  --use ITEM              take ITEM in all other records\n"
     "  --odo slide|padded      whether DEPENDING ON tables shrink or stay full\n"
     "\n"
     "With an FDT:\n"
     "  --isn                   each record starts with its ISN\n"
     "  --count-size 1|2|4      the bytes of an MU or PE count (default: 1)\n"
     "  --null-indicators       each NC value has a null indicator\n"
     "  --dst                   each TZ value has a daylight saving indicator\n"},

    {TEXT,
     "\n"
     "Text data sets. The input and the output are lines unless these say otherwise:\n"
     "  --lrecl N, --to-lrecl N   fixed records of N bytes, padded with blanks\n"
     "  --framing F, --to-framing F\n"
     "                          rdw, rdw-exclusive, bdw, elength, e4length, ilength,\n"
     "                          i4length, rdw-le, rdw-le-exclusive or newline\n"
     "  --keep-blanks           keep the blanks at the end of each record\n"
     "  --skip-head BYTES, --skip-tail BYTES   leave out a file's header and trailer\n"
     "  --skip N, --count N     convert a slice, counted in records or lines\n"},

    {RECORDS,
     "\n"
     "Records:\n"
     "  --framing F, --to-framing F\n"
     "                          fixed, rdw, rdw-exclusive, bdw, elength, e4length,\n"
     "                          ilength, i4length, rdw-le, rdw-le-exclusive,\n"
     "                          newline or none\n"
     "  --lrecl N, --to-lrecl N   the length of fixed records, if not the layout's\n"
     "  --skip-head BYTES, --skip-tail BYTES   leave out a file's header and trailer\n"
     "  --allow-short           accept a record that lacks its last fields\n"
     "  --pad-short             fill short lines or records of text with blanks\n"
     "  --skip N, --count N     convert a slice, counted in records\n"},

    {RECORDS,
     "\n"
     "CSV and JSON, in UTF-8, so -t may be left out:\n"
     "  --as csv|excel|jsonl    write the values; excel is CSV for a spreadsheet\n"
     "  --no-header             leave out the line of column names\n"
     "  --only ITEM             write just the records that have this item of a --use\n"
     "  --max-occurs N          columns for N occurrences of each counted table\n"
     "  --keep-blanks           keep the blanks and 00 at the end of each text\n"},

    {RECORDS,
     "\n"
     "Fields:\n"
     "  --on-invalid fail|zero|copy   what to do with an invalid field\n"
     "  --on-empty fail|keep|zero     likewise, if a number is all blanks, 00 or FF\n"
     "  --plus-sign c|f|keep    the plus sign on an EBCDIC side, or keep all signs\n"
     "  --from-sign, --to-sign ascii|overpunch   zoned signs on an ASCII side\n"
     "  --from-comp, --to-comp big|little   the order of a copybook's COMP fields\n"
     "  --from-order, --to-order big|little\n"
     "  --from-float, --to-float ibm|ieee|vax-d|vax-g\n"
     "  --from-wide, --to-wide PAGE   the encodings of W fields\n"
     "  --define FILE           TRANSLAT statements, for --dbid N and --file N\n"},

    {ANY,
     "\n"
     "Options:\n"},
    {TABLE,
     "  --as txt|bin|c|asm      the form that 'xlat table export' writes\n"},
    {CONVERTS,
     "  -o, --output FILE       replace FILE, only after success; it may be the input\n"},
    {TEXT,
     "  -c, --discard           drop characters that the target lacks\n"},
    {STREAMS,
     "  --substitute            write the target's substitute for what it lacks\n"
     "  --shape                 shape Arabic letters by context, to or from Unicode\n"
     "  --threads N             use up to N threads (default: one a CPU, at most 4)\n"
     "  -s, --silent            print no counts, warnings or progress line\n"
     "  --verbose               name each FILE as it is read\n"},
    {TEXT,
     "  -l, --list              list the code pages\n"},
    {ANY,
     "  -h, --help, --usage     show this help, or just its first lines\n"
     "  -V, --version           show the version\n"},

    {CONVERTS | LAYOUT,
     "\n"
     "Examples:\n"},
    {TEXT,
     "  xlat -f ibm037 -t utf-8 report.ebc\n"
     "  xlat -f ibm037 -t utf-8 --lrecl 80 cards.ebc\n"
     "  xlat -f utf-8 -t ibm1047,swaplfnl -o script.ebc script.sh\n"},
    {RECORDS,
     "  xlat records -f ibm273 -t latin1 --format 'AA,8,A,AB,5,P.' -o out.dat in.dat\n"},
    {RECORDS,
     "  xlat records -f ibm037 -t latin1 --copybook order.cpy --framing rdw in.dat\n"},
    {RECORDS,
     "  xlat records -f ibm037 --copybook order.cpy --as csv -o order.csv in.dat\n"},
    {LAYOUT,
     "  xlat layout --copybook order.cpy\n"},
    {TABLE,
     "  xlat table check --table site.txt\n"
     "  xlat table export -f ibm1141 -t latin1 --as txt -o trt.txt\n"},

    {ANY,
     "\n"
     "The exit status is 0 for success, 1 for bad data or a failed read or write, and\n"
     "2 for a wrong command line, layout, table or definition.\n"},
};
/* clang-format on */

int cmd_usage(enum command command)
{
    const char *margin = "Usage: ";
    for (size_t i = 0; i < COUNT_OF(synopses); i++) {
        if (command == COMMAND_TEXT || synopses[i].commands & (int)command) {
            printf("%s%s", margin, synopses[i].text);
            margin = "       ";
        }
    }
    return STATUS_OK;
}

int cmd_help(enum command command)
{
    cmd_usage(command);
    for (size_t i = 0; i < COUNT_OF(help); i++) {
        if (help[i].commands & (int)command)
            fputs(help[i].text, stdout);
    }
    return STATUS_OK;
}
