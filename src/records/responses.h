/* The Adabas response codes. */
#ifndef XLAT_RECORDS_RESPONSES_H
#define XLAT_RECORDS_RESPONSES_H

#include <xlat/error.h>

#define RESPONSE_BAD_DECIMAL 52
#define RESPONSE_SHORT_RECORD 53
#define RESPONSE_BAD_VALUE 55
#define RESPONSE_SEARCH_SYNTAX 60
#define RESPONSE_SHORT_VALUE 62
#define RESPONSE_NOT_CONVERTIBLE 229 /* a buffer does not say enough to convert its data */

/* Gives a response to a failure that has none, unless the call's buffers are not to blame. */
static inline xlat_status with_response(xlat_status status, int response, xlat_error *error)
{
    const bool blameless =
        status == XLAT_OK || status == XLAT_ERR_MEMORY || status == XLAT_ERR_ARGUMENT;
    if (!blameless && error && error->response == 0)
        error->response = response;
    return status;
}

#endif
