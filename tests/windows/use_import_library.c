/*
 * A program for clang-cl and lld-link, against xlat.lib. It has no C library, so it answers only
 * with its exit status: 0, or the number of the check that failed.
 */
#include <xlat/tables.h>

/* Five arguments, so that one goes on the stack. */
static bool every_kernel_converts(const uint8_t table[256])
{
    static uint8_t bytes[1000];
    for (size_t k = 0; xlat_kernel_list(k); k++) {
        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = (uint8_t)i;
        xlat_kernel_bytes(bytes, bytes, sizeof bytes, table, xlat_kernel_find(xlat_kernel_list(k)));
        for (size_t i = 0; i < sizeof bytes; i++) {
            if (bytes[i] != table[i % 256])
                return false;
        }
    }
    return true;
}

int main(void)
{
    static xlat_table table;
    static xlat_error error;
    const xlat_page *client, *server;
    if (xlat_page_find(&client, "ibm273", NULL) || xlat_page_find(&server, "latin1", NULL))
        return 1;
    xlat_table_from_pages(&table, client, server);
    if (table.to_server[0x63] != '[' || !every_kernel_converts(table.to_server))
        return 2;
    /* The two compilers must lay the struct out alike. */
    const xlat_status status = xlat_page_find(&client, "latn1", &error);
    return status != XLAT_OK && error.status == status && error.cause[0] == 'u' ? 0 : 3;
}
