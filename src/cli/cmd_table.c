/* xlat table (show | check | export) CONVERSION */
#include <stdio.h>
#include <string.h>

#include "base/message.h"
#include "base/path.h"
#include "cli/commands.h"
#include "cli/report.h"
#include "cli/table_option.h"
#include "cli/table_view.h"

enum action { SHOW, CHECK, EXPORT };

/* ---- The conversion ---- */

static int find_side(struct table_side *side, const char *name)
{
    xlat_error error;
    if (xlat_page_find(&side->page, name, &error) != XLAT_OK) {
        char text[XLAT_ERROR_TEXT_SIZE];
        return report(STATUS_USAGE, "a table takes two single-byte pages: %s",
                      xlat_error_format(&error, text, sizeof text));
    }
    side->name = xlat_page_name(side->page);
    side->ebcdic = xlat_page_is_ebcdic(side->page);
    return STATUS_OK;
}

static int view_pages(struct table_view *view, const struct options *options)
{
    if (!options->from || !options->to)
        return report(STATUS_USAGE, "give -f and -t, or --table, or --adatrt");
    int status = find_side(&view->from, options->from);
    if (status == STATUS_OK)
        status = find_side(&view->to, options->to);
    if (status != STATUS_OK)
        return status;
    xlat_table table;
    xlat_table_from_pages(&table, view->from.page, view->to.page);
    memcpy(view->from.map, table.to_server, sizeof table.to_server);
    memcpy(view->to.map, table.to_client, sizeof table.to_client);
    view->by_pages = true;
    snprintf(view->title, sizeof view->title, "%s to %s", view->from.name, view->to.name);
    return STATUS_OK;
}

static void view_table(struct table_view *view, const struct table_option *table,
                       const struct options *options)
{
    struct table_side *client = options->reverse ? &view->to : &view->from;
    struct table_side *server = options->reverse ? &view->from : &view->to;
    client->name = "client";
    client->ebcdic = table->from_ebcdic || table->to_ebcdic;
    server->name = "server";
    xlat_page_find(&server->page, "latin1", NULL);
    memcpy(view->from.map, table->map, sizeof table->map);
    memcpy(view->to.map, table->back, sizeof table->back);
    view->one_way = table->one_way;
    snprintf(view->title, sizeof view->title, "%.200s, %s to %s",
             options->table ? xlat_path_file_name(options->table) : "ADATRT", view->from.name,
             view->to.name);
    hide_controls(view->title);
}

static int read_view(struct table_view *view, const struct options *options)
{
    struct table_option table;
    const int status = table_option_read(&table, options);
    if (status != STATUS_OK)
        return status;
    if (!table.given)
        return view_pages(view, options);
    view_table(view, &table, options);
    return STATUS_OK;
}

/* ---- export ---- */

static int read_form(xlat_table_form *form, enum action action, const char *name)
{
    static const char *const names[] = {"txt", "bin", "c", "asm", NULL};
    static const xlat_table_form forms[] = {XLAT_TABLE_TEXT, XLAT_TABLE_RAW, XLAT_TABLE_C,
                                            XLAT_TABLE_ASSEMBLER};
    if (action == EXPORT && !name)
        return report(STATUS_USAGE, "'xlat table export' needs --as txt, bin, c or asm");
    if (action != EXPORT && name)
        return report(STATUS_USAGE, "--as goes with 'xlat table export'");
    int index = 0;
    const int status = option_choice("--as", name, names, &index);
    *form = forms[index];
    return status;
}

/* Whether a reader of the file gets both halves, as the assembler form need not give. */
static bool reads_back(const xlat_table *table, xlat_table_form form, const void *file, size_t size)
{
    xlat_table again;
    xlat_table_info info = {.form = form};
    return xlat_table_parse(&again, &info, file, size, NULL) == XLAT_OK &&
           memcmp(&again, table, sizeof again) == 0;
}

static int export_table(struct output *output, const struct table_view *view, xlat_table_form form)
{
    const char *for_ascii_server = !view->by_pages     ? "leave out --reverse"
                                   : view->from.ebcdic ? "-t must be an ASCII page"
                                                       : "exchange -f and -t";
    if (form == XLAT_TABLE_TEXT && view->to.ebcdic)
        return report(STATUS_USAGE,
                      "a text file cannot express this table: it runs from the client to an ASCII "
                      "server and back, so %s",
                      for_ascii_server);
    if (form != XLAT_TABLE_ASSEMBLER && view->to.ebcdic)
        report(STATUS_OK, "this table makes the server EBCDIC; for one that Adabas can use, %s",
               for_ascii_server);
    xlat_table table;
    memcpy(table.to_server, view->from.map, sizeof table.to_server);
    memcpy(table.to_client, view->to.map, sizeof table.to_client);
    const xlat_table_info info = {
        .form = form,
        .client = view->from.ebcdic ? XLAT_CLIENT_EBCDIC : XLAT_CLIENT_ASCII,
        .one_way = view->one_way,
    };
    char file[XLAT_TABLE_EXPORT_SIZE];
    size_t size = sizeof file;
    xlat_error error;
    if (xlat_table_export(file, &size, &table, &info, view->title, &error) != XLAT_OK)
        return report(STATUS_USAGE, "%s; --as bin or --as c holds any table", error.cause);
    if (!view->one_way && !reads_back(&table, form, file, size))
        report(STATUS_OK,
               "this form holds one direction, and the other is not its inverse; "
               "export that too, %s --reverse",
               strcmp(view->from.name, "server") == 0 ? "without" : "with");
    return output_write(output, file, size);
}

int cmd_table(const struct options *options)
{
    static const char *const actions[] = {"show", "check", "export", NULL};
    if (options->operand_count == 0)
        return report(STATUS_USAGE, "'xlat table' needs show, check or export");
    int action = SHOW;
    int status = option_choice("'xlat table'", options->operands[0], actions, &action);
    if (status != STATUS_OK)
        return status;
    if (options->operand_count > 1)
        return report(STATUS_USAGE, "'%s' is one word too many; name a table with --table",
                      options->operands[1]);

    xlat_table_form form = XLAT_TABLE_DETECT;
    struct table_view view = {.one_way = false};
    struct output *output = NULL;
    status = read_form(&form, (enum action)action, options->as);
    if (status == STATUS_OK)
        status = read_view(&view, options);
    if (status == STATUS_OK)
        status = output_open(&output, options->output);
    if (status != STATUS_OK)
        return status;

    bool lossless = true;
    status = action == SHOW    ? table_show(output, &view)
             : action == CHECK ? table_check(output, &view, &lossless)
                               : export_table(output, &view, form);
    status = output_close(output, status);
    return status == STATUS_OK && !lossless ? STATUS_DATA : status;
}
