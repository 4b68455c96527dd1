#include "cli/export_option.h"

#include <stdio.h>
#include <string.h>

#include "base/compiler.h"
#include "cli/report.h"

static int refuse_misplaced(const struct options *options)
{
    const struct {
        const char *name;
        bool is_given;
        bool is_for_export;
    } rules[] = {
        {"--no-header", options->no_header, true},
        {"--only", options->only != NULL, true},
        {"--max-occurs", options->max_occurs != NULL, true},
        {"--keep-blanks", options->keep_blanks, true},
        {"--to-framing", options->to_framing != NULL, false},
        {"--to-lrecl", options->to_lrecl != NULL, false},
        {"--to-order", options->to_order != NULL, false},
        {"--to-float", options->to_float != NULL, false},
        {"--to-wide", options->to_wide != NULL, false},
        {"--to-sign", options->to_sign != NULL, false},
        {"--to-comp", options->to_comp != NULL, false},
        {"--plus-sign", options->plus_sign != NULL, false},
    };
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (rules[i].is_given && rules[i].is_for_export != (options->as != NULL))
            return report(STATUS_USAGE, "%s %s", rules[i].name,
                          options->as ? "is for writing records, and --as writes text"
                                      : "goes with --as csv, excel or jsonl");
    }
    return STATUS_OK;
}

int export_option_read(xlat_export_options *export, const struct options *options)
{
    static const char *const forms[] = {"csv", "excel", "jsonl", NULL};
    int form = XLAT_EXPORT_CSV;
    uint64_t max_occurs = 0;
    int status = refuse_misplaced(options);
    if (status == STATUS_OK)
        status = option_choice("--as", options->as, forms, &form);
    if (status == STATUS_OK)
        status =
            option_number("--max-occurs", options->max_occurs, XLAT_MAX_RECORD_LENGTH, &max_occurs);
    if (status == STATUS_OK && options->max_occurs && max_occurs == 0)
        return report(STATUS_USAGE, "--max-occurs cannot be 0");
    *export = (xlat_export_options){.form = (xlat_export_form)form,
                                    .no_header = options->no_header,
                                    .keep_blanks = options->keep_blanks,
                                    .max_occurs = (uint32_t)max_occurs,
                                    .only = options->only};
    return status;
}

int export_option_set_target(struct encoding_names *names, const struct options *options)
{
    if (!options->as)
        return STATUS_OK;
    const char *name = "";
    const bool is_named = options->to && options->to[0] != '/';
    if (is_named && (xlat_text_encoding(&name, names->to, NULL) || strcmp(name, "utf-8") != 0))
        return report(STATUS_USAGE, "--as writes UTF-8, not %s; leave -t out", names->to);
    snprintf(names->to, sizeof names->to, "utf-8");
    return STATUS_OK;
}
