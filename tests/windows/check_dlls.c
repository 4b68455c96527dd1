/*
 * For .ci/steps/windows, which has no cmocka: runs each kernel of libxlat.dll, and drives
 * adatrt.dll as a nucleus would. The rules must give MVS* in database 7 the table ibm273 to latin1.
 */
#ifdef _WIN32
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>
#include <xlat/adatrt.h>

#include "adabas/tables/trt_entry.h"

#define REQUIRE(condition) ((condition) ? (void)0 : fail(__LINE__, #condition))

enum { LONGEST = 700 };

static uint8_t source[LONGEST];
static xlat_table german;

static void fail(int line, const char *condition)
{
    fprintf(stderr, "check_dlls.c:%d: %s\n", line, condition);
    exit(EXIT_FAILURE);
}

static void require_translated(const uint8_t *result, size_t len, const uint8_t table[256])
{
    for (size_t i = 0; i < len; i++)
        REQUIRE(result[i] == table[source[i]]);
}

/* Windows aligns the stack to 16 bytes only, so a kernel must run at every depth. */
static void check_kernel(const xlat_kernel *kernel, size_t depth)
{
    xlat_map *map = xlat_map_create(german.to_client, kernel);
    uint8_t *result = __builtin_alloca(LONGEST + depth);
    for (size_t len = 0; len <= LONGEST; len++) {
        xlat_kernel_bytes(result, source, len, german.to_server, kernel);
        require_translated(result, len, german.to_server);
        xlat_map_bytes(result, source, len, map);
        require_translated(result, len, german.to_client);
    }
    xlat_map_free(map);
}

static void check_exit(void)
{
    HMODULE library = LoadLibraryA("adatrt.dll");
    REQUIRE(library);
    trt_function *trt = (trt_function *)(void *)GetProcAddress(library, "trt");
    xlat_trt_translate_function *translate = (void *)GetProcAddress(library, "trt_translate");
    struct trt_entry entry = {.trt_ctype = TRT_CALL(TRT_CODE_PAGE), .trt_dbid = 7};
    char node[] = "mvs1";
    trt_set_node(&entry, node);
    REQUIRE(trt && translate && !trt(&entry));

    struct trt_entry init = {.trt_ctype = TRT_CALL(TRT_INIT)};
    REQUIRE(!trt(&init));
    REQUIRE(trt(&entry) && memcmp(trt(&entry), &german, sizeof german) == 0);
    uint8_t result[LONGEST];
    REQUIRE(translate(&entry, XLAT_CLIENT_EBCDIC, false, result, source, LONGEST) == 1);
    require_translated(result, LONGEST, german.to_server);
    REQUIRE(FreeLibrary(library));
}

int main(void)
{
    const xlat_page *client, *server;
    REQUIRE(xlat_page_find(&client, "ibm273", NULL) == XLAT_OK);
    REQUIRE(xlat_page_find(&server, "latin1", NULL) == XLAT_OK);
    xlat_table_from_pages(&german, client, server);
    for (size_t i = 0; i < LONGEST; i++)
        source[i] = (uint8_t)(i * 167);

    for (size_t i = 0; xlat_kernel_list(i); i++) {
        for (size_t depth = 0; depth < 64; depth += 16)
            check_kernel(xlat_kernel_find(xlat_kernel_list(i)), depth);
        printf("libxlat.dll: %s is right\n", xlat_kernel_list(i));
    }
    for (int i = 0; i < 20; i++)
        check_exit();
    printf("adatrt.dll: trt and trt_translate are right\n");
    return EXIT_SUCCESS;
}
#endif
