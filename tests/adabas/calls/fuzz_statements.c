/* Any text is refused and changes nothing, or gives definitions that DISPLAY makes anew. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xlat/definitions.h>

static const char first[] = "TRANSLAT DEFINE ID=(1,1),FIELD=AA\n";

static void require(bool condition)
{
    if (!condition)
        abort();
}

static int do_nothing(const xlat_field_exit_call *call)
{
    (void)call;
    return XLAT_FIELD_EXIT_CONTINUE;
}

static void print(void *stream, const char *line)
{
    fprintf(stream, "%s\n", line);
}

static xlat_definitions *defined_by(const char *text)
{
    static const uint8_t table[256];
    xlat_definitions *definitions;
    require(xlat_definitions_create(&definitions, NULL) == XLAT_OK);
    xlat_definitions_register_table(definitions, "T", table, NULL);
    xlat_definitions_register_exit(definitions, "12345678", do_nothing, NULL);
    require(xlat_definitions_execute(definitions, text, strlen(text), NULL, NULL, NULL) == XLAT_OK);
    return definitions;
}

/* The result is for free(). */
static char *display_and_free(xlat_definitions *definitions)
{
    char *text;
    size_t size;
    const xlat_console console = {print, open_memstream(&text, &size)};
    require(xlat_definitions_execute(definitions, "TRANS LIST", 10, NULL, &console, NULL) ==
            XLAT_OK);
    fclose(console.state);
    xlat_definitions_free(definitions);
    return text;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    xlat_definitions *definitions = defined_by(first);
    xlat_error error;
    const xlat_status status =
        xlat_definitions_execute(definitions, (const char *)data, size, NULL, NULL, &error);
    char *shown = display_and_free(definitions);
    if (status == XLAT_OK) {
        char *again = display_and_free(defined_by(shown));
        require(strcmp(again, shown) == 0);
        free(again);
    } else {
        require(strcmp(shown, first) == 0);
        require(error.status == status && error.cause[0] && error.line >= 1);
    }
    free(shown);
    return 0;
}
