/* Any bytes are refused with a cause, or give a table that can be written in the same form. */
#include <stdlib.h>

#include "adabas/tables/read_back.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    for (xlat_table_form form = XLAT_TABLE_DETECT; form <= XLAT_TABLE_C; form++) {
        xlat_table table;
        xlat_table_info info = {.form = form, .client = (xlat_client)(size % 3), .one_way = true};
        xlat_error error;
        const xlat_status status = xlat_table_parse(&table, &info, data, size, &error);
        if (status == XLAT_OK ? !reads_back(&table, info, NULL)
                              : error.status != status || !error.cause[0] || error.line > size + 1)
            abort();
    }
    return 0;
}
