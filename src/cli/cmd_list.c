/* xlat -l */
#include <stdio.h>
#include <xlat/pages.h>

#include "cli/commands.h"
#include "cli/encodings.h"
#include "cli/report.h"

int cmd_list(void)
{
    const xlat_page *page;
    for (size_t p = 0; (page = xlat_page_list(p)); p++) {
        printf("%-18s %-7s %s (", xlat_page_name(page),
               xlat_page_is_ebcdic(page) ? "EBCDIC" : "ASCII", xlat_page_description(page));
        const char *alias;
        for (size_t i = 0; (alias = xlat_page_alias(page, i)); i++)
            printf("%s%s", i ? " " : "", alias);
        printf(")\n");
    }
    puts("utf-8              Unicode A byte order mark is skipped (4091)\n"
         "utf-16             Unicode Its order is that of the mark, else big-endian (4095)\n"
         "utf-16be           Unicode Big-endian, with no mark (ibm1200)\n"
         "utf-16le           Unicode Little-endian, with no mark (ibm1202)");
    list_icu_encodings();
    return STATUS_OK;
}
