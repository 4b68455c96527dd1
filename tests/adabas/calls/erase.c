/* An exit that is easily told from the example: it fills its field with zero bytes. */
#include <string.h>
#include <xlat/definitions.h>

int xlat_field_exit(const xlat_field_exit_call *call)
{
    memset(call->bytes, 0, call->length);
    return XLAT_FIELD_EXIT_DONE;
}
