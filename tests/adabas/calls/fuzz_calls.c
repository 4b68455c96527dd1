/*
 * The input is a format or search buffer, a NUL, and its data. A link with a cache converts it in
 * place as a link with almost none does copying, or both give one response and change nothing.
 */
#include <stdlib.h>
#include <string.h>
#include <xlat/calls.h>

#include "base/compiler.h"

enum { MOST = 512 };

static xlat_link *warm_link, *cold_link;

static void require(bool condition)
{
    if (!condition)
        abort();
}

static int scribble(const xlat_field_exit_call *call)
{
    call->bytes[call->length - 1] ^= 1;
    return call->bytes[0] & 12;
}

int LLVMFuzzerInitialize(int *argc, char ***argv)
{
    (void)argc, (void)argv;
    static const char statements[] = "TRANS DEF ID=(1,1),FI=SF,FO=(A,2,P,1,B,2),EXIT=SCRIBBLE\n"
                                     "TRANS DEF ID=(1,1),FI=AC,FO=(U,1,A,3),TOE=ZEROS\n"
                                     "TRANS DEF ID=(1,1),FI=AI,EXIT=SCRIBBLE\n";
    static const uint8_t zeros[256];
    /* The scalar kernel's plans are the quickest to compile. */
    xlat_link_options options = {
        .request = {.to = {.ebcdic = true}, .kernel = xlat_kernel_find("scalar")}};
    require(xlat_definitions_create(&options.definitions, NULL) == XLAT_OK);
    xlat_definitions_register_exit(options.definitions, "SCRIBBLE", scribble, NULL);
    xlat_definitions_register_table(options.definitions, "ZEROS", zeros, NULL);
    require(xlat_definitions_execute(options.definitions, statements, strlen(statements), NULL,
                                     NULL, NULL) == XLAT_OK);
    require(xlat_link_create(&warm_link, &options, NULL) == XLAT_OK);
    options.cache_size = 1;
    require(xlat_link_create(&cold_link, &options, NULL) == XLAT_OK);
    return 0;
}

static xlat_status request(xlat_link *link, bool search, uint8_t *dst, const uint8_t *src,
                           size_t text_length, size_t size, xlat_error *error)
{
    const size_t start = min_size(text_length + 1, size);
    xlat_call call = {.dbid = 1, .file = 1};
    *(search ? &call.search : &call.format) = (xlat_buffer){src, dst, text_length};
    *(search ? &call.value : &call.record) = (xlat_buffer){src + start, dst + start, size - start};
    return xlat_link_request(link, &call, error);
}

static void check(bool search, const uint8_t *data, size_t size)
{
    const size_t text_length = strnlen((const char *)data, size);
    uint8_t copied[MOST] = {0};
    uint8_t in_place[MOST];
    memcpy(in_place, data, size);
    xlat_error error;
    const xlat_status status = request(cold_link, search, copied, data, text_length, size, &error);
    require(request(warm_link, search, in_place, in_place, text_length, size, NULL) == status);
    require(memcmp(in_place, status == XLAT_OK ? copied : data, size) == 0);
    if (status == XLAT_OK)
        return;
    const int response = error.response;
    require(error.status == status && error.cause[0] && error.file[0]);
    require(response == 229 || response == 52 || response == 55 ||
            (search ? response == 60 || response == 62 : response == 53));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check(false, data, min_size(size, MOST));
    check(true, data, min_size(size, MOST));
    return 0;
}
