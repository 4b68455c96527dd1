#include <stdio.h>
#include <xlat/tables.h>

int main(void)
{
    char text[] = "\xD6\xD2";
    xlat_bytes(text, text, 2, xlat_table_builtin("adabas")->to_server);
    puts(text);
    return 0;
}
