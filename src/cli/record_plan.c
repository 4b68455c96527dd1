#include "cli/record_plan.h"

#include <stdlib.h>
#include <string.h>

#include "cli/buffer_option.h"
#include "cli/define_option.h"
#include "cli/report.h"
#include "cli/table_option.h"

static int read_side(xlat_side *side, const char *order_name, const char *order_text,
                     const char *float_name, const char *float_text)
{
    static const char *const orders[] = {"big", "little", NULL};
    static const char *const floats[] = {"ibm", "ieee", "vax-d", "vax-g", NULL};
    int order = -1; /* just before the first of each is the default */
    int format = -1;
    int status = option_choice(order_name, order_text, orders, &order);
    if (status == STATUS_OK)
        status = option_choice(float_name, float_text, floats, &format);
    side->order = (xlat_byte_order)(XLAT_ORDER_BIG + order);
    side->floats = (xlat_float_format)(XLAT_FLOAT_IBM + format);
    return status;
}

static int read_number_options(xlat_plan_options *settings, const struct options *options)
{
    static const char *const policies[] = {"fail", "zero", "copy", NULL};
    static const char *const signs[] = {"c", "f", NULL};
    int policy = XLAT_INVALID_FAIL;
    int sign = 1;
    int status = option_choice("--on-invalid", options->on_invalid, policies, &policy);
    if (status == STATUS_OK)
        status = option_choice("--plus-sign", options->plus_sign, signs, &sign);
    if (status == STATUS_OK)
        status = read_side(&settings->from, "--from-order", options->from_order, "--from-float",
                           options->from_float);
    if (status == STATUS_OK)
        status = read_side(&settings->to, "--to-order", options->to_order, "--to-float",
                           options->to_float);
    settings->on_invalid = (xlat_on_invalid)policy;
    settings->plus_sign_c = sign == 0;
    return status;
}

/* settings may come to point into table. */
static int open_text(struct record_plan *plan, xlat_plan_options *settings,
                     struct table_option *table, const struct options *options)
{
    struct encoding_names names;
    xlat_on_loss on_loss;
    int status = table_option_read(table, options);
    if (status == STATUS_OK)
        status = encoding_names_read(&names, &on_loss, options);
    if (status != STATUS_OK)
        return status;
    if (!table->given && !options->from && !options->to)
        return report(STATUS_USAGE, "give the conversion, as in -f ibm037 -t latin1");
    if (on_loss & XLAT_LOSS_DROP)
        return report(STATUS_USAGE, "a record never drops bytes: use --substitute instead of %s",
                      options->discard ? "-c" : "//IGNORE");
    settings->substitute = on_loss == XLAT_LOSS_SUBSTITUTE;
    if (table->given) {
        settings->table = table->map;
        settings->from.ebcdic = table->from_ebcdic;
        settings->to.ebcdic = table->to_ebcdic;
    }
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

int record_plan_open(struct record_plan *plan, const struct options *options)
{
    *plan = (struct record_plan){0};
    if (options->format && options->search)
        return report(STATUS_USAGE, "give one layout: --format or --search");
    const char *layout = options->search ? options->search : options->format;
    if (!layout)
        return report(STATUS_USAGE, "give the layout, as in --format 'AA,8,A,AB,5,P.'");
    xlat_plan_options settings = {0};
    xlat_buffer_source source = {.search = options->search != NULL};
    struct table_option table;
    int status = read_number_options(&settings, options);
    if (status == STATUS_OK)
        status = open_text(plan, &settings, &table, options);
    if (status == STATUS_OK)
        status = define_option_read(&source, options);
    if (status == STATUS_OK)
        status = compile_argument(plan, source, layout, &settings);
    if (status == STATUS_OK)
        define_option_check(plan->buffer, &source, options);
    plan->definitions = source.definitions;
    plan->on_invalid = settings.on_invalid;
    return status;
}

void record_plan_close(struct record_plan *plan)
{
    xlat_buffer_plan_free(plan->buffer);
    xlat_definitions_free(plan->definitions);
    field_conversion_close(plan->text);
}
