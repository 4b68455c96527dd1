#include "cli/table_option.h"

#include <stdlib.h>
#include <string.h>
#include <xlat/adatrt.h>

#include "base/path.h"
#include "cli/report.h"

static int check_combination(const struct options *options)
{
    const bool pages = options->from || options->to;
    const bool by_table = options->table || options->adatrt;
    if ((pages && by_table) || (options->table && options->adatrt))
        return report(STATUS_USAGE, "give one conversion: -f and -t, or --table, or --adatrt");
    if (!by_table && (options->client || options->reverse))
        return report(STATUS_USAGE, "%s goes with --table or --adatrt",
                      options->client ? "--client" : "--reverse");
    if (!options->adatrt && options->node)
        return report(STATUS_USAGE, "--node goes with --adatrt");
    if (!options->adatrt && !options->define && options->dbid)
        return report(STATUS_USAGE, "--dbid goes with --adatrt or --define");
    if (by_table && options->shape && !options->from_wide && !options->to_wide)
        return report(STATUS_USAGE, "--shape goes with -f and -t: a table maps byte for byte");
    return STATUS_OK;
}

static int read_named(xlat_table *table, xlat_table_info *info, const char *name)
{
    const xlat_table *builtin = xlat_table_builtin(name);
    if (builtin) {
        /* Like a text file with an EBCDIC section alone. */
        *table = info->client == XLAT_CLIENT_ASCII ? *xlat_table_default(info->client) : *builtin;
        info->one_way = false;
        return STATUS_OK;
    }
    xlat_error error;
    const xlat_status status = xlat_table_load(table, info, name, &error);
    if (status == XLAT_OK)
        return STATUS_OK;
    const char *advice = "";
    if (status == XLAT_ERR_AMBIGUOUS)
        advice = "; give --client ebcdic or --client ascii";
    else if (status == XLAT_ERR_IO && !xlat_path_exists(name))
        advice = "; the built-in tables are adabas and adabas-printed";
    char text[XLAT_ERROR_TEXT_SIZE];
    return report(STATUS_USAGE, "%s%s", xlat_error_format(&error, text, sizeof text), advice);
}

/* Adabas would not say so, and the default table loses half of all bytes. */
static void warn_of_default(const char *value, const char *node, unsigned dbid, xlat_client client)
{
    const char *table = client == XLAT_CLIENT_ASCII ? "changes nothing" : "is 'adabas'";
    if (!value || !value[strspn(value, " \t")])
        report(STATUS_OK,
               "ADATRT is not set, so the default table applies, which %s; set it to a "
               "table file or an exit, or use --table",
               table);
    else
        report(STATUS_OK,
               "ADATRT leaves node %s of database %u with the default table, which %s; "
               "check --node, --dbid and --client",
               node, dbid, table);
}

/* As ADACMP and ADADCU do. */
static int ask_adatrt(xlat_table *table, xlat_client client, const struct options *options)
{
    uint64_t dbid = 0;
    const int status = option_number("--dbid", options->dbid, UINT16_MAX, &dbid);
    if (status != STATUS_OK)
        return status;
    const char *node = options->node ? options->node : options->reverse ? "adadcu" : "adacmp";
    xlat_adatrt *host;
    xlat_error error;
    xlat_status result = xlat_adatrt_create(&host, getenv("ADATRT"), (unsigned)dbid, &error);
    if (result == XLAT_OK)
        result = xlat_adatrt_select(host, table, node, client, &error);
    xlat_adatrt_free(host);
    if (result == XLAT_OK && !options->silent &&
        memcmp(table, xlat_table_default(client), sizeof *table) == 0)
        warn_of_default(getenv("ADATRT"), node, (unsigned)dbid, client);
    if (result == XLAT_OK)
        return STATUS_OK;
    char text[XLAT_ERROR_TEXT_SIZE];
    return report(STATUS_USAGE, "ADATRT: %s", xlat_error_format(&error, text, sizeof text));
}

int table_option_read(struct table_option *table, const struct options *options)
{
    static const char *const clients[] = {"ebcdic", "ascii", NULL};
    *table = (struct table_option){0};
    int client = -1;
    int status = check_combination(options);
    if (status == STATUS_OK)
        status = option_choice("--client", options->client, clients, &client);
    if (status != STATUS_OK || !(options->table || options->adatrt))
        return status;

    const bool reverse = options->reverse;
    xlat_table halves;
    xlat_table_info info = {.client = (xlat_client)(XLAT_CLIENT_EBCDIC + client),
                            .one_way = options->table && !reverse};
    status = options->table ? read_named(&halves, &info, options->table)
                            : ask_adatrt(&halves, info.client, options);
    if (status != STATUS_OK)
        return status;

    const bool ebcdic = info.client != XLAT_CLIENT_ASCII;
    table->given = true;
    table->from_ebcdic = ebcdic && !reverse;
    table->to_ebcdic = ebcdic && reverse;
    memcpy(table->map, reverse ? halves.to_client : halves.to_server, sizeof table->map);
    memcpy(table->back, reverse ? halves.to_server : halves.to_client, sizeof table->back);
    table->one_way = info.one_way;
    return STATUS_OK;
}
