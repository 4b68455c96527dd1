#include "cli/table_view.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/utf8.h"
#include "cli/report.h"

enum { WRAP_COLUMN = 72 };

struct printer {
    struct output *output;
    int status;
    size_t column;
};

PRINTF_LIKE(2, 3) static void print(struct printer *printer, const char *format, ...)
{
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (const char *c = text; *c; c++)
        printer->column = *c == '\n' ? 0 : printer->column + ((*c & 0xC0) != 0x80);
    if (printer->status == STATUS_OK)
        printer->status = output_write(printer->output, text, strlen(text));
}

/* ---- Characters ---- */

struct range {
    int32_t first, last;
};

static bool is_in(const struct range *ranges, size_t count, int32_t c)
{
    for (size_t i = 0; i < count; i++) {
        if (c >= ranges[i].first && c <= ranges[i].last)
            return true;
    }
    return false;
}

struct label {
    char text[24];
};

/* The byte's character in one column, or nothing if it has no shape. */
static struct label glyph_of(const struct table_side *side, size_t byte)
{
    /* The ranges cover what single-byte pages hold. */
    static const struct range shapeless[] = {{-1, 0x1F},       {0x7F, 0xA0},     {0xAD, 0xAD},
                                             {0x2000, 0x200F}, {0x2028, 0x202F}, {0xE000, 0xF8FF}};
    static const struct range combining[] = {{0x300, 0x36F}, {0x5B0, 0x5BD}, {0x5BF, 0x5BF},
                                             {0x5C1, 0x5C2}, {0x64B, 0x65F}, {0xE31, 0xE31},
                                             {0xE34, 0xE3A}, {0xE47, 0xE4E}};
    static const struct range right_to_left[] = {{0x590, 0x6FF}, {0xFB1D, 0xFEFC}};
    enum { DOTTED_CIRCLE = 0x25CC, LEFT_TO_RIGHT_MARK = 0x200E };

    struct label glyph = {{0}};
    const int32_t c = side->page ? xlat_page_decode(side->page, (uint8_t)byte) : -1;
    if (is_in(shapeless, COUNT_OF(shapeless), c))
        return glyph;
    size_t length =
        is_in(combining, COUNT_OF(combining), c) ? write_utf8(glyph.text, DOTTED_CIRCLE) : 0;
    length += write_utf8(glyph.text + length, (uint32_t)c);
    if (is_in(right_to_left, COUNT_OF(right_to_left), c))
        write_utf8(glyph.text + length, LEFT_TO_RIGHT_MARK);
    return glyph;
}

static bool has_glyph(const struct table_side *side, size_t byte)
{
    return glyph_of(side, byte).text[0] != '\0';
}

/* As 5B '[', or the byte alone. */
static struct label label_of(const struct table_side *side, size_t byte)
{
    struct label label;
    snprintf(label.text, sizeof label.text, has_glyph(side, byte) ? "%02X '%.12s'" : "%02X%.0s",
             (uint8_t)byte, glyph_of(side, byte).text);
    return label;
}

static void print_heading(struct printer *printer, const struct table_view *view)
{
    print(printer, "%s%s\n", view->title,
          view->by_pages ? "" : "; the server's characters are shown as ISO 8859-1");
}

/* ---- show ---- */

static const uint8_t *default_map(const struct table_view *view)
{
    const bool alike = view->from.ebcdic == view->to.ebcdic;
    const xlat_table *table = xlat_table_default(alike ? XLAT_CLIENT_ASCII : XLAT_CLIENT_EBCDIC);
    return view->from.ebcdic ? table->to_server : table->to_client;
}

int table_show(struct output *output, const struct table_view *view)
{
    struct printer printer = {.output = output};
    const uint8_t *map = view->from.map, *usual = default_map(view);
    print_heading(&printer, view);
    print(&printer, "\n   ");
    for (unsigned column = 0; column < 16; column++)
        print(&printer, " _%X", column);
    print(&printer, "   0 1 2 3 4 5 6 7 8 9 A B C D E F\n");

    unsigned differences = 0;
    for (unsigned row = 0; row < 256; row += 16) {
        print(&printer, "%X_  ", row / 16);
        for (unsigned byte = row; byte < row + 16; byte++) {
            print(&printer, "%02X%c", map[byte], map[byte] != usual[byte] ? '*' : ' ');
            differences += map[byte] != usual[byte];
        }
        print(&printer, " |");
        for (unsigned byte = row; byte < row + 16; byte++) {
            const struct label glyph =
                view->to.page ? glyph_of(&view->to, map[byte]) : glyph_of(&view->from, byte);
            print(&printer, "%s%s", glyph.text[0] ? glyph.text : " ", byte % 16 < 15 ? " " : "|\n");
        }
    }
    print(&printer, "\n* differs from the default, %s: %u of 256\n",
          view->from.ebcdic == view->to.ebcdic ? "the identity" : "adabas", differences);
    return printer.status;
}

/* ---- check ---- */

/* Starts a line with the members. Runs of bytes that have no character become ranges. */
static void print_bytes(struct printer *printer, const struct table_side *side,
                        const bool member[256])
{
    const char *joint = " ";
    for (size_t byte = 0; byte < 256; byte++) {
        if (!member[byte])
            continue;
        print(printer, "%s%s %s", joint, printer->column > WRAP_COLUMN - 8 ? "\n   " : "",
              label_of(side, byte).text);
        joint = ",";
        const size_t first = byte;
        while (byte < 255 && member[byte + 1] && !has_glyph(side, byte) &&
               !has_glyph(side, byte + 1))
            byte++;
        if (byte > first)
            print(printer, "-%02X", (uint8_t)byte);
    }
}

/* Marks the bytes that map to result, but for the one called except. Returns their number. */
static unsigned find_sources(bool member[256], const uint8_t map[256], size_t result, int except)
{
    unsigned count = 0;
    for (int byte = 0; byte < 256; byte++) {
        member[byte] = map[byte] == result && byte != except;
        count += member[byte];
    }
    return count;
}

/* These two return the number of bytes that they list. */

static unsigned print_collisions(struct printer *printer, const struct table_side *from,
                                 const struct table_side *to)
{
    unsigned total = 0;
    for (size_t result = 0; result < 256; result++) {
        bool member[256];
        const unsigned count = find_sources(member, from->map, result, -1);
        if (count < 2)
            continue;
        if (total == 0)
            print(printer, "\nBytes that collide from %s to %s:\n", from->name, to->name);
        total += count;
        print_bytes(printer, from, member);
        print(printer, " give %s\n", label_of(to, result).text);
    }
    return total;
}

static unsigned print_round_trips(struct printer *printer, const struct table_side *from,
                                  const struct table_side *to)
{
    uint8_t trip[256];
    xlat_bytes(trip, from->map, sizeof trip, to->map);
    unsigned total = 0;
    for (int result = 0; result < 256; result++) {
        bool member[256];
        const unsigned count = find_sources(member, trip, (size_t)result, result);
        if (count == 0)
            continue;
        if (total == 0)
            print(printer, "\nBytes that change from %s to %s and back:\n", from->name, to->name);
        total += count;
        print_bytes(printer, from, member);
        print(printer, " %s back as %s\n", count == 1 ? "comes" : "come",
              label_of(from, (size_t)result).text);
    }
    return total;
}

static void print_unpartnered(struct printer *printer, const struct table_view *view)
{
    bool any = false;
    for (size_t byte = 0; byte < 256; byte++) {
        const int32_t c = xlat_page_decode(view->from.page, (uint8_t)byte);
        if (c >= 0 && c == xlat_page_decode(view->to.page, view->from.map[byte]))
            continue;
        if (!any)
            print(printer, "\nBytes with no partner in %s, which survive as another character:\n",
                  view->to.name);
        any = true;
        print(printer, "  %s is kept as %s\n", label_of(&view->from, byte).text,
              label_of(&view->to, view->from.map[byte]).text);
    }
}

int table_check(struct output *output, const struct table_view *view, bool *lossless)
{
    struct printer printer = {.output = output};
    const struct table_side *from = &view->from, *to = &view->to;
    print_heading(&printer, view);
    const unsigned colliding = print_collisions(&printer, from, to);
    if (view->one_way) {
        print(&printer, "\nThe table runs one way only: %u bytes collide.\n", colliding);
        *lossless = false;
        return printer.status;
    }
    print_collisions(&printer, to, from);
    const unsigned lost_there = print_round_trips(&printer, from, to);
    const unsigned lost_back = print_round_trips(&printer, to, from);
    if (view->by_pages)
        print_unpartnered(&printer, view);

    *lossless = lost_there + lost_back == 0;
    if (*lossless)
        print(&printer, "\nAll 256 bytes survive a round trip from either side.\n");
    else
        print(&printer, "\nA round trip changes %u of the %s's bytes and %u of the %s's.\n",
              lost_there, from->name, lost_back, to->name);
    return printer.status;
}
