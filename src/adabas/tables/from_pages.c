#include <xlat/tables.h>

size_t xlat_table_from_pages(xlat_table *table, const xlat_page *client, const xlat_page *server)
{
    bool unpaired[256];
    bool taken[256] = {false};
    xlat_page_map(client, server, table->to_server, unpaired);
    for (size_t c = 0; c < 256; c++) {
        /* Of two bytes for one character, only the first can have the partner. */
        unpaired[c] = unpaired[c] || taken[table->to_server[c]];
        if (!unpaired[c])
            taken[table->to_server[c]] = true;
    }

    size_t count = 0;
    for (size_t c = 0, spare = 0; c < 256; c++) {
        if (unpaired[c]) {
            while (taken[spare])
                spare++;
            table->to_server[c] = (uint8_t)spare++;
            count++;
        }
        table->to_client[table->to_server[c]] = (uint8_t)c;
    }
    return count;
}
