#include "cli/layout_option.h"

#include "base/compiler.h"
#include "cli/report.h"

static int read_settings(xlat_layout_options *settings, const struct options *options)
{
    static const char *const sizes[] = {"1", "2", "4", NULL};
    static const char *const tables[] = {"slide", "padded", NULL};
    int size = 0;
    int padded = 0;
    int status = option_choice("--count-size", options->count_size, sizes, &size);
    if (status == STATUS_OK)
        status = option_choice("--odo", options->odo, tables, &padded);
    *settings = (xlat_layout_options){
        .kind = options->fdt ? XLAT_LAYOUT_FDT : XLAT_LAYOUT_COPYBOOK,
        .count_size = options->count_size ? 1U << size : 0,
        .isn = options->isn,
        .null_indicators = options->null_indicators,
        .dst = options->dst,
        .odo_padded = padded,
        .uses = options->uses.values,
        .use_count = options->uses.count,
        .use_prefix = "--use ",
    };
    return status;
}

int layout_option_check(const struct options *options)
{
    const int given = !!options->format + !!options->search + !!options->fdt + !!options->copybook;
    if (given == 0)
        return report(STATUS_USAGE, "give the layout, as in --copybook FILE, --fdt FILE or "
                                    "--format 'AA,8,A,AB,5,P.'");
    if (given > 1)
        return report(STATUS_USAGE, "give one layout: --format or --search, --fdt or --copybook");

    xlat_layout_options settings;
    const int status = read_settings(&settings, options);
    const struct {
        const char *name;
        bool misplaced;
        const char *home;
    } rules[] = {
        {"--isn", options->isn && !options->fdt, "--fdt"},
        {"--count-size", options->count_size && !options->fdt, "--fdt"},
        {"--null-indicators", options->null_indicators && !options->fdt, "--fdt"},
        {"--dst", options->dst && !options->fdt, "--fdt"},
        {"--use", options->uses.count > 0 && !options->copybook, "--copybook"},
        {"--odo", options->odo && !options->copybook, "--copybook"},
        {"--from-comp", options->from_comp && !options->copybook, "--copybook"},
        {"--to-comp", options->to_comp && !options->copybook, "--copybook"},
        {"--define", options->define && (options->fdt || options->copybook),
         "--format or --search"},
    };
    for (size_t i = 0; status == STATUS_OK && i < COUNT_OF(rules); i++) {
        if (rules[i].misplaced)
            return report(STATUS_USAGE, "%s goes with %s", rules[i].name, rules[i].home);
    }
    return status;
}

int layout_option_load(xlat_layout **layout, const struct options *options, xlat_purpose purpose)
{
    xlat_layout_options settings;
    const int status = read_settings(&settings, options);
    if (status != STATUS_OK)
        return status;
    settings.purpose = purpose;
    xlat_error error;
    const char *path = options->fdt ? options->fdt : options->copybook;
    if (xlat_layout_load(layout, path, &settings, &error) == XLAT_OK)
        return STATUS_OK;
    if (error.hint == XLAT_HINT_USE) /* The cause has the option. */
        error.hint = XLAT_HINT_NONE;
    return report_setup_error(NULL, &error);
}
