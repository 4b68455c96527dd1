#include "adabas/calls/field_exit.h"

#include "base/ascii.h"
#include "base/error.h"
#include "records/responses.h"

static xlat_status check_code(const struct exit_site *site, int code, xlat_error *error)
{
    if (code == XLAT_FIELD_EXIT_CONTINUE || code == XLAT_FIELD_EXIT_DONE ||
        code == XLAT_FIELD_EXIT_PARTLY_DONE)
        return XLAT_OK;
    xlat_fail(error, XLAT_ERR_EXIT, "exit %s returned %d, which is not 0, 4 or 8",
              site->module->name, code);
    return with_response(XLAT_ERR_EXIT, RESPONSE_BAD_VALUE, error);
}

static xlat_status convert(const struct exit_site *site, const xlat_field_value *value,
                           xlat_record_context *context, xlat_error *error)
{
    if (site->parts)
        return xlat_plan_convert(site->parts, value->bytes, value->bytes, 1, context, error);
    return xlat_plan_convert_field(site->scope->plan, value->index, value->bytes, context, error);
}

xlat_status xlat_field_exit_hook(void *context, xlat_field_value *value, xlat_error *error)
{
    const xlat_field *field = value->field;
    const struct exit_site *site = field->user;
    const xlat_layout *parts = site->parts ? xlat_plan_layout(site->parts) : NULL;
    const char name[] = {ascii_upper(field->name[0]), ascii_upper(field->name[1]), '\0'};

    xlat_field_exit_call call = site->scope->call;
    call.name = name;
    call.bytes = value->bytes;
    call.length = field->length;
    call.parts = parts ? xlat_layout_field(parts, 0) : field;
    call.part_count = parts ? xlat_layout_count(parts) : 1;

    const int code = site->module->exit(&call);
    const xlat_status status = code == XLAT_FIELD_EXIT_CONTINUE
                                   ? convert(site, value, context, error)
                                   : check_code(site, code, error);
    if (status != XLAT_OK || code == XLAT_FIELD_EXIT_DONE)
        return status;
    call.after = true;
    return check_code(site, site->module->exit(&call), error);
}
