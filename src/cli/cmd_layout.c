/* xlat layout LAYOUT: each item's offset, length and type, and the record's length */
#include <stdio.h>
#include <stdlib.h>
#include <xlat/calls.h>

#include "base/message.h"
#include "cli/buffer_option.h"
#include "cli/commands.h"
#include "cli/layout_option.h"
#include "cli/report.h"

enum { INDENT = 2, LABEL_SIZE = 320, RANGE_SIZE = 48 };

/* Returns its width. */
static size_t write_label(char label[LABEL_SIZE], const xlat_item *item)
{
    snprintf(label, LABEL_SIZE, "%*s", (int)item->depth * INDENT, "");
    if (item->level > 0)
        append_text(label, LABEL_SIZE, "%02u ", item->level);
    append_text(label, LABEL_SIZE, "%s", item->name[0] ? item->name : "-");
    hide_controls(label);
    size_t width = 0;
    for (const char *c = label; *c; c++)
        width += (*c & 0xC0) != 0x80;
    return width;
}

static const char *write_range(char text[RANGE_SIZE], size_t least, size_t most, const char *joint)
{
    snprintf(text, RANGE_SIZE, "%zu", least);
    if (most == XLAT_UNBOUNDED)
        append_text(text, RANGE_SIZE, "%s", joint[1] ? " or more" : "+");
    else if (most != least)
        append_text(text, RANGE_SIZE, "%s%zu", joint, most);
    return text;
}

static void print_type(const xlat_item *item)
{
    char range[RANGE_SIZE];
    fputs(item->type, stdout);
    if (item->digits > 0)
        printf(", %u digit%s", item->digits, plural(item->digits));
    if (item->scale > 0)
        printf(", %d after the point", item->scale);
    if (item->scale < 0)
        printf(", times 1e%d", -item->scale);
    if (item->most_count > 0)
        printf("; %s times", write_range(range, item->least_count, item->most_count, " to "));
    /* An FDT's counts and lengths are the lines just above. */
    if (item->counter && item->most_count > 0 && item->most_count != XLAT_UNBOUNDED)
        printf(", by %s", item->counter);
    if (item->undecided)
        fputs("; needs --use", stdout);
    putchar('\n');
}

static void print_layout(const xlat_layout *layout)
{
    char label[LABEL_SIZE];
    char range[RANGE_SIZE];
    xlat_item item;
    size_t widest = sizeof "ITEM" - 1;
    for (size_t i = 0; xlat_layout_item(layout, i, &item); i++)
        widest = max_size(widest, write_label(label, &item));

    printf("%7s  %9s  %-*s  TYPE\n", "OFFSET", "LENGTH", (int)widest, "ITEM");
    bool any_moves = false;
    for (size_t i = 0; xlat_layout_item(layout, i, &item); i++) {
        if (item.most_length == 0)
            continue;
        const bool is_known = item.offset != XLAT_UNBOUNDED;
        if (is_known)
            printf("%7zu%c", item.offset, item.moves ? '*' : ' ');
        else
            printf("%7s ", "varies");
        any_moves |= is_known && item.moves;
        const size_t width = write_label(label, &item);
        printf(" %9s  %s%*s  ", write_range(range, item.least_length, item.most_length, "-"), label,
               (int)(widest - width), "");
        print_type(&item);
    }
    if (any_moves)
        puts("* when the tables before it are full");
    printf("Record length: %s\n", write_range(range, xlat_layout_least_length(layout),
                                              xlat_layout_greatest_length(layout), " to "));
}

static int print_buffer(const char *argument, bool search)
{
    struct text_file file;
    const int read = buffer_option_read(&file, argument);
    if (read != STATUS_OK)
        return read;
    const xlat_buffer_source source = {.text = file.text, .length = file.length, .search = search};
    xlat_buffer_plan *buffer;
    xlat_error error;
    const xlat_status status =
        xlat_buffer_plan_create(&buffer, &source, &(xlat_plan_options){0}, &error);
    free(file.text);
    if (status != XLAT_OK)
        return buffer_option_report(argument, &error);
    xlat_record_context context = {0};
    print_layout(xlat_plan_layout(xlat_buffer_plan_bind(buffer, &context)));
    xlat_buffer_plan_free(buffer);
    return STATUS_OK;
}

int cmd_layout(const struct options *options)
{
    if (options->operand_count > 0)
        return report(STATUS_USAGE, "'xlat layout' reads no data; name a definition with "
                                    "--copybook FILE or --fdt FILE");
    int status = layout_option_check(options);
    if (status != STATUS_OK)
        return status;
    if (options->format || options->search)
        return print_buffer(options->search ? options->search : options->format, options->search);
    xlat_layout *layout = NULL;
    status = layout_option_load(&layout, options, XLAT_PURPOSE_LIST);
    if (status == STATUS_OK)
        print_layout(layout);
    xlat_layout_free(layout);
    return status;
}
