#include "cli/record_plan.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/buffer_option.h"
#include "cli/define_option.h"
#include "cli/export_option.h"
#include "cli/field_counts.h"
#include "cli/layout_option.h"
#include "cli/report.h"
#include "cli/table_option.h"

/* The options of one side: --from-order and so on, or --to-order and so on. */
struct side_options {
    const char *prefix;
    const char *order, *floats, *sign, *comp;
};

static int side_choice(const struct side_options *side, const char *suffix, const char *text,
                       const char *const *words, int *index)
{
    char name[16];
    (void)snprintf(name, sizeof name, "--%s-%s", side->prefix, suffix);
    return option_choice(name, text, words, index);
}

static int read_side(xlat_side *side, const struct side_options *given)
{
    static const char *const orders[] = {"big", "little", NULL};
    static const char *const floats[] = {"ibm", "ieee", "vax-d", "vax-g", NULL};
    static const char *const signs[] = {"ascii", "overpunch", NULL};
    int order = -1; /* just before the first word is the default */
    int format = -1;
    int comp = -1;
    int sign = XLAT_SIGN_ASCII;
    int status = side_choice(given, "order", given->order, orders, &order);
    if (status == STATUS_OK)
        status = side_choice(given, "float", given->floats, floats, &format);
    if (status == STATUS_OK)
        status = side_choice(given, "sign", given->sign, signs, &sign);
    if (status == STATUS_OK)
        status = side_choice(given, "comp", given->comp, orders, &comp);
    side->order = (xlat_byte_order)(XLAT_ORDER_BIG + order);
    side->floats = (xlat_float_format)(XLAT_FLOAT_IBM + format);
    side->sign = (xlat_sign_form)sign;
    side->comp_order = (xlat_byte_order)(XLAT_ORDER_BIG + comp);
    return status;
}

static int read_number_options(xlat_plan_options *settings, const struct options *options)
{
    static const char *const for_invalid[] = {"fail", "zero", "copy", NULL};
    static const char *const for_empty[] = {"fail", "keep", "zero", NULL};
    static const char *const signs[] = {"c", "f", "keep", NULL};
    enum { SIGN_C, SIGN_F, SIGN_KEEP };
    const struct side_options from = {"from", options->from_order, options->from_float,
                                      options->from_sign, options->from_comp};
    const struct side_options to = {"to", options->to_order, options->to_float, options->to_sign,
                                    options->to_comp};
    int on_invalid = XLAT_INVALID_FAIL;
    int on_empty = -1;
    int sign = SIGN_F;
    int status = option_choice("--on-invalid", options->on_invalid, for_invalid, &on_invalid);
    if (status == STATUS_OK)
        status = option_choice("--on-empty", options->on_empty, for_empty, &on_empty);
    if (status == STATUS_OK)
        status = option_choice("--plus-sign", options->plus_sign, signs, &sign);
    if (status == STATUS_OK)
        status = read_side(&settings->from, &from);
    if (status == STATUS_OK)
        status = read_side(&settings->to, &to);
    settings->on_invalid = (xlat_on_invalid)on_invalid;
    settings->on_empty = (xlat_on_empty)(XLAT_EMPTY_FAIL + on_empty);
    settings->plus_sign_c = sign == SIGN_C;
    settings->keep_signs = sign == SIGN_KEEP;
    return status;
}

xlat_status record_plan_open_text(const struct record_plan *plan, struct field_conversion **text,
                                  xlat_record_context *context, xlat_error *error)
{
    xlat_plan_options settings = plan->text_settings;
    return field_conversion_open(text, &plan->names, &settings, context, error);
}

static int open_text(struct record_plan *plan, xlat_plan_options *settings,
                     const struct options *options)
{
    struct table_option *table = &plan->table;
    struct encoding_names names;
    xlat_on_loss on_loss;
    int status = table_option_read(table, options);
    if (status == STATUS_OK)
        status = encoding_names_read(&names, &on_loss, options);
    if (status == STATUS_OK)
        status = export_option_set_target(&names, options);
    if (status != STATUS_OK)
        return status;
    /* That is what COBOL's N items are on every platform. */
    if (options->copybook && !names.from_wide)
        names.from_wide = "utf-16be";
    if (options->copybook && !names.to_wide && !options->as)
        names.to_wide = "utf-16be";
    if (!table->given && !options->from && !options->to)
        return report(STATUS_USAGE, "give the conversion, as in -f ibm037%s",
                      options->as ? "" : " -t latin1");
    if (on_loss & XLAT_LOSS_DROP)
        return report(STATUS_USAGE, "a record never drops bytes: use --substitute instead of %s",
                      options->discard ? "-c" : "//IGNORE");
    settings->substitute = on_loss == XLAT_LOSS_SUBSTITUTE;
    if (table->given) {
        settings->table = table->map;
        settings->from.ebcdic = table->from_ebcdic;
        settings->to.ebcdic = table->to_ebcdic;
    }
    plan->names = names;
    plan->text_settings = *settings;
    xlat_error error;
    if (field_conversion_open(&plan->text, &names, settings, &plan->context, &error) != XLAT_OK)
        return report_setup_error(NULL, &error);
    return STATUS_OK;
}

static int compile_argument(struct record_plan *plan, xlat_buffer_source source,
                            const char *argument, const xlat_plan_options *settings)
{
    struct text_file file;
    const int read = buffer_option_read(&file, argument);
    if (read != STATUS_OK)
        return read;
    source.text = file.text;
    source.length = file.length;
    xlat_error error;
    const xlat_status status = xlat_buffer_plan_create(&plan->buffer, &source, settings, &error);
    free(file.text);
    if (status != XLAT_OK)
        return buffer_option_report(argument, &error);
    plan->plan = xlat_buffer_plan_bind(plan->buffer, &plan->context);
    return STATUS_OK;
}

static int compile_definition(struct record_plan *plan, const struct options *options,
                              const xlat_plan_options *settings)
{
    xlat_layout *layout = NULL;
    int status = layout_option_load(&layout, options,
                                    options->as ? XLAT_PURPOSE_EXPORT : XLAT_PURPOSE_CONVERT);
    xlat_error error;
    if (status == STATUS_OK &&
        xlat_plan_create(&plan->own_plan, layout, settings, &error) != XLAT_OK)
        status = report_setup_error(NULL, &error);
    xlat_layout_free(layout);
    plan->plan = plan->own_plan;
    return status;
}

int record_plan_open(struct record_plan *plan, const struct options *options)
{
    *plan = (struct record_plan){0};
    const char *layout = options->search ? options->search : options->format;
    xlat_plan_options settings = {0};
    xlat_buffer_source source = {.search = options->search != NULL};
    int status = read_number_options(&settings, options);
    if (status == STATUS_OK)
        status = export_option_read(&plan->export, options);
    if (status == STATUS_OK)
        status = layout_option_check(options);
    if (status == STATUS_OK)
        status = open_text(plan, &settings, options);
    if (status == STATUS_OK)
        status = define_option_read(&source, options);
    if (status == STATUS_OK)
        status = layout ? compile_argument(plan, source, layout, &settings)
                        : compile_definition(plan, options, &settings);
    if (status == STATUS_OK)
        define_option_check(plan->buffer, &source, options);
    if (status == STATUS_OK)
        status = field_counts_open(&plan->context, xlat_plan_layout(plan->plan));
    plan->definitions = source.definitions;
    plan->on_invalid = settings.on_invalid;
    plan->on_empty = settings.on_empty;
    return status;
}

void record_plan_report(const struct record_plan *plan)
{
    field_counts_report(&plan->context, xlat_plan_layout(plan->plan), plan->on_invalid,
                        plan->on_empty);
    const uint64_t formulas = plan->context.formulas;
    if (formulas > 0 && plan->export.form == XLAT_EXPORT_CSV)
        report(STATUS_OK,
               "%" PRIu64 " text%s with =, +, -, @, tab or CR, which a spreadsheet may run as a "
               "formula; to open the file there, use --as excel",
               formulas, formulas == 1 ? " starts" : "s start");
}

void record_plan_close(struct record_plan *plan)
{
    free(plan->context.fields);
    xlat_plan_free(plan->own_plan);
    xlat_buffer_plan_free(plan->buffer);
    xlat_definitions_free(plan->definitions);
    field_conversion_close(plan->text);
}
