#include "outline.h"

#include <stdlib.h>

#include "base/message.h"

enum { OUTLINE_SIZE = 1024 };

xlat_layout *must_read(const char *text, xlat_layout_options options)
{
    xlat_layout *layout;
    xlat_error error;
    if (xlat_layout_read(&layout, text, strlen(text), &options, &error) != XLAT_OK)
        fail_msg("%.300s\nline %d: %s", text, (int)error.line, error.cause);
    return layout;
}

static void add_number(char *outline, const char *before, size_t number)
{
    if (number == XLAT_UNBOUNDED)
        append_text(outline, OUTLINE_SIZE, "%s?", before);
    else
        append_text(outline, OUTLINE_SIZE, "%s%zu", before, number);
}

static void add_item(char *outline, const xlat_item *item)
{
    append_text(outline, OUTLINE_SIZE, "%s", item->name);
    add_number(outline, item->moves ? "@~" : "@", item->offset);
    if (item->most_count > 0)
        add_number(outline, "*", item->most_count);
    if (item->kind == XLAT_ITEM_FIELD)
        add_number(outline, (const char[]){':', (char)item->format, '\0'}, item->most_length);
    else
        append_text(outline, OUTLINE_SIZE, item->kind == XLAT_ITEM_GROUP ? "(" : "<");
}

void assert_outline(const char *text, xlat_layout_options options, const char *expected)
{
    xlat_layout *layout = must_read(text, options);
    char outline[OUTLINE_SIZE] = "";
    char closers[128];
    unsigned depth = 0;
    xlat_item item;
    for (size_t i = 0; xlat_layout_item(layout, i, &item); i++) {
        while (depth > item.depth)
            append_text(outline, sizeof outline, "%c", closers[--depth]);
        if (item.most_length == 0)
            continue;
        if (outline[0] && !strchr("(<", outline[strlen(outline) - 1]))
            append_text(outline, sizeof outline, " ");
        add_item(outline, &item);
        if (item.kind != XLAT_ITEM_FIELD)
            closers[depth++] = item.kind == XLAT_ITEM_GROUP ? ')' : '>';
    }
    while (depth > 0)
        append_text(outline, sizeof outline, "%c", closers[--depth]);
    xlat_layout_free(layout);
    if (strcmp(outline, expected) != 0)
        fail_msg("%s\ngives %s\nnot   %s", text, outline, expected);
}

xlat_error assert_refused(const char *text, xlat_layout_options options, xlat_status status,
                          uint64_t line, const char *words)
{
    xlat_layout *layout;
    xlat_error error = {0};
    if (xlat_layout_read(&layout, text, strlen(text), &options, &error) != status ||
        error.line != line || !strstr(error.cause, words))
        fail_msg("%.300s\nstatus %d, line %d: %s", text, error.status, (int)error.line,
                 error.cause);
    assert_null(layout);
    assert_int_equal(xlat_layout_read(&layout, text, strlen(text), &options, NULL), status);
    return error;
}

char *repeated(const char *head, const char *line, int count)
{
    const size_t room = strlen(line) + 16;
    char *text = malloc(strlen(head) + 1 + (size_t)count * room);
    assert_non_null(text);
    char *next = text + snprintf(text, strlen(head) + 1, "%s", head);
    for (int i = 0; i < count; i++)
        next += snprintf(next, room, line, i);
    return text;
}
