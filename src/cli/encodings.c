/* -f and -t as iconv reads them, and what else is the same with and without ICU. */
#include <stdio.h>
#include <string.h>

#ifdef _WIN32
#include <windows.h>
#else
#include <langinfo.h>
#include <locale.h>
#endif

#include "base/ascii.h"
#include "cli/encodings.h"
#include "cli/report.h"

struct suffixes {
    bool ignore, translit;
};

static void name_locale_encoding(char *name, size_t size)
{
#ifdef _WIN32
    if (GetACP() == CP_UTF8)
        snprintf(name, size, "utf-8");
    else
        snprintf(name, size, "windows-%u", GetACP());
#else
    setlocale(LC_CTYPE, "");
    snprintf(name, size, "%s", nl_langinfo(CODESET));
    setlocale(LC_CTYPE, "C");
#endif
}

static int read_name(char *name, size_t size, const char *given, struct suffixes *suffixes)
{
    if (given && strlen(given) >= size)
        return report(STATUS_USAGE, "unknown code page '%.64s...'", given);
    snprintf(name, size, "%s", given ? given : "");
    char *slashes = strstr(name, "//");
    if (slashes) {
        *slashes = '\0';
        for (char *word = strtok(slashes + 1, "/,"); word; word = strtok(NULL, "/,")) {
            if (ascii_equal_nocase(word, "IGNORE"))
                suffixes->ignore = true;
            else if (ascii_equal_nocase(word, "TRANSLIT"))
                suffixes->translit = true;
            else
                return report(STATUS_USAGE, "unknown suffix '//%s'; use //IGNORE or //TRANSLIT",
                              word);
        }
    }
    if (!*name)
        name_locale_encoding(name, size);
    return STATUS_OK;
}

int encoding_names_read(struct encoding_names *names, xlat_on_loss *on_loss,
                        const struct options *options)
{
    names->from_wide = options->from_wide;
    names->to_wide = options->to_wide;
    names->shape = options->shape;
    struct suffixes without_effect = {0}; /* as with iconv */
    struct suffixes suffixes = {0};
    int status = read_name(names->from, sizeof names->from, options->from, &without_effect);
    if (status == STATUS_OK)
        status = read_name(names->to, sizeof names->to, options->to, &suffixes);

    const bool drop = options->discard || suffixes.ignore;
    if (status == STATUS_OK && drop && options->substitute)
        return report(STATUS_USAGE, "%s and --substitute exclude each other",
                      options->discard ? "-c" : "//IGNORE");
    const bool substitute = options->substitute || suffixes.translit;
    *on_loss = (drop ? XLAT_LOSS_DROP : XLAT_LOSS_FAIL) |
               (substitute ? XLAT_LOSS_SUBSTITUTE : XLAT_LOSS_FAIL);
    return status;
}

xlat_status field_conversion_open(struct field_conversion **conversion,
                                  const struct encoding_names *names, xlat_plan_options *plan,
                                  xlat_record_context *context, xlat_error *error)
{
    if (!plan->table)
        return field_conversion_open_pages(conversion, names, plan, context, error);

    /* Any page of each side's kind gives the wide encodings their defaults. */
    struct encoding_names stand_ins = *names;
    snprintf(stand_ins.from, sizeof stand_ins.from, plan->from.ebcdic ? "ibm037" : "latin1");
    snprintf(stand_ins.to, sizeof stand_ins.to, plan->to.ebcdic ? "ibm037" : "latin1");
    xlat_plan_options described = *plan;
    const xlat_status status =
        field_conversion_open_pages(conversion, &stand_ins, &described, context, error);
    plan->from.wide_unit = described.from.wide_unit;
    plan->to.wide_unit = described.to.wide_unit;
    return status;
}
