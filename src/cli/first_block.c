#include "cli/first_block.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <xlat/pages.h>
#include <xlat/tables.h>

#include "cli/encodings.h"
#include "cli/report.h"

static bool is_watched(const struct options *options)
{
    return !options->silent && isatty(STDERR_FILENO);
}

/* By how the encoding spells a blank and a digit. False if it is of no family, like a double-byte
 * half. */
static bool find_family(enum family *family, const char *name)
{
    const xlat_page *page;
    if (xlat_page_find(&page, name, NULL) == XLAT_OK) {
        *family = xlat_page_is_ebcdic(page) ? FAMILY_EBCDIC : FAMILY_ASCII_PAGE;
        return true;
    }
    struct encoding_names names = {.from = "us-ascii"};
    snprintf(names.to, sizeof names.to, "%s", name);
    struct text_conversion *conversion;
    xlat_error error;
    if (text_conversion_open(&conversion, &names, XLAT_LOSS_FAIL, &error) != XLAT_OK)
        return false;
    uint8_t spelt[64];
    xlat_stream stream = {
        .src = (const uint8_t *)" 1", .src_len = 2, .dst = spelt, .dst_len = sizeof spelt};
    const xlat_status status = text_conversion_run(conversion, &stream, true, &error);
    text_conversion_close(conversion);
    const size_t length = status == XLAT_OK ? sizeof spelt - stream.dst_len : 0;
    *family = length != 2 ? FAMILY_WIDE : spelt[0] == ' ' ? FAMILY_ASCII : FAMILY_EBCDIC;
    return length == 2 || memchr(spelt, 0, length);
}

struct first_block_check first_block_for_page(const struct options *options, const char *from)
{
    struct first_block_check check = {.expected = from};
    check.remedy = options->from ? "check -f" : "name its encoding with -f";
    check.pending = is_watched(options) && find_family(&check.family, from);
    return check;
}

struct first_block_check first_block_for_table(const struct options *options, bool from_ebcdic)
{
    /* A table file may map anything to anything, whatever its client is taken to be. */
    const bool known = options->adatrt || options->client || xlat_table_builtin(options->table);
    return (struct first_block_check){
        .pending = is_watched(options),
        .family = !known        ? FAMILY_NARROW
                  : from_ebcdic ? FAMILY_EBCDIC
                                : FAMILY_ASCII_PAGE,
        .expected = "what the table takes",
        .remedy = "check --client and --reverse, or use -f and -t",
    };
}

void first_block_expect_framing(struct first_block_check *check,
                                const xlat_framer_options *framings)
{
    const xlat_framing from = framings->from;
    if (from == XLAT_FRAMING_RDW) /* every block would pass for one record */
        check->only_blocks = true;
    else if (from != XLAT_FRAMING_FIXED && from != XLAT_FRAMING_NEWLINE &&
             from != XLAT_FRAMING_NONE)
        check->pending = false;
    /* A file's header may hold anything. */
    check->pending &= framings->skip_head == 0;
}

void first_block_expect_layout(struct first_block_check *check, const xlat_layout *layout)
{
    /* A decimal shows a wrong page or framing itself, and other fields may look like anything. */
    for (size_t i = 0; check->pending && i < xlat_layout_count(layout); i++)
        check->pending = xlat_layout_field(layout, i)->format == XLAT_FORMAT_ALPHA;
}

void first_block_check(struct first_block_check *check, const struct input *input)
{
    static const char *const kinds[] = {[LOOKS_EBCDIC] = "EBCDIC",
                                        [LOOKS_ASCII] = "ASCII",
                                        [LOOKS_UTF8] = "UTF-8",
                                        [LOOKS_WIDE] = "UTF-16"};
    if (!check->pending || input->offset > 0)
        return;
    const enum look look = look_at(input->data, input->len, check->family);
    if (look == LOOKS_RIGHT || (check->only_blocks && look != LOOKS_BLOCKED))
        return;
    check->pending = false;
    if (look == LOOKS_BINARY)
        report(STATUS_OK,
               "%s: warning: it seems to hold packed or binary fields, which are ruined as text; "
               "see 'xlat records --help'",
               input->name);
    else if (look == LOOKS_FRAMED || look == LOOKS_BLOCKED)
        report(STATUS_OK,
               "%s: warning: its %s seem to start with binary lengths, which are ruined as "
               "text; see --framing %s, and 'xlat records' for packed fields",
               input->name, look == LOOKS_FRAMED ? "records" : "blocks and records",
               look == LOOKS_FRAMED ? "rdw" : "bdw");
    else
        report(STATUS_OK, "%s: warning: it looks like %s, not %s; %s", input->name, kinds[look],
               check->expected, check->remedy);
}
