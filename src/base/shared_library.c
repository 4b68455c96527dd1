#include "base/shared_library.h"

#include <string.h>

#include "base/error.h"
#include "base/path.h"

static xlat_status fail_to_load(xlat_error *error, const char *path, const char *reason)
{
    xlat_fail(error, XLAT_ERR_IO, "cannot load: %s", reason);
    xlat_error_set_file(error, path);
    return XLAT_ERR_IO;
}

#ifdef _WIN32
#include <windows.h>

enum { LONGEST_PATH = 4096 };

static HMODULE load(const char *path)
{
    if (xlat_path_file_name(path) == path)
        return LoadLibraryA(path);
    /* With a full path, the DLLs that this one needs are found beside it. */
    char full[LONGEST_PATH];
    const DWORD length = GetFullPathNameA(path, sizeof full, full, NULL);
    if (length == 0 || length >= sizeof full)
        return LoadLibraryA(path);
    return LoadLibraryExA(full, NULL, LOAD_WITH_ALTERED_SEARCH_PATH);
}

xlat_status xlat_shared_library_open(struct shared_library **library, const char *path,
                                     xlat_error *error)
{
    /* A bad DLL must not open a dialog box. */
    DWORD mode = 0;
    SetThreadErrorMode(SEM_FAILCRITICALERRORS, &mode);
    *library = (struct shared_library *)load(path);
    const DWORD code = GetLastError();
    SetThreadErrorMode(mode, NULL);
    if (*library)
        return XLAT_OK;

    char reason[32];
    if (code == ERROR_MOD_NOT_FOUND)
        return fail_to_load(error, path, "it, or a DLL that it needs, was not found");
    if (code == ERROR_BAD_EXE_FORMAT)
        return fail_to_load(error, path, "it is not a DLL for this kind of machine");
    snprintf(reason, sizeof reason, "Windows error %lu", code);
    return fail_to_load(error, path, reason);
}

shared_function *xlat_shared_library_find(struct shared_library *library, const char *name)
{
    return (shared_function *)GetProcAddress((HMODULE)library, name);
}

void xlat_shared_library_close(struct shared_library *library)
{
    if (library)
        FreeLibrary((HMODULE)library);
}

char *xlat_shared_library_beside(const void *address, const char *name)
{
    const DWORD flags =
        GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
    HMODULE module;
    if (!GetModuleHandleExA(flags, address, &module))
        return NULL;
    wchar_t wide[LONGEST_PATH];
    char path[LONGEST_PATH];
    const DWORD length = GetModuleFileNameW(module, wide, LONGEST_PATH);
    if (length == 0 || length >= LONGEST_PATH ||
        !WideCharToMultiByte(CP_UTF8, 0, wide, -1, path, sizeof path, NULL, NULL))
        return NULL;
    return xlat_path_beside(path, name);
}

#else
#include <dlfcn.h>
#include <sys/stat.h>

enum { LONGEST_PATH = 4096, SPELLING_SIZE = LONGEST_PATH + 2 * 64 + 1 };

static bool is_loaded(const char *path)
{
    void *library = dlopen(path, RTLD_LAZY | RTLD_NOLOAD);
    return library && dlclose(library) == 0;
}

/*
 * dlopen() answers a path that it knows with the library that it has, though the file may have been
 * replaced since. A new spelling makes it look at the file. So each file gets a spelling of its
 * own, with the bits of its inode number as "./" and "/" before the file name.
 */
static const char *spell_anew(char spelling[SPELLING_SIZE], const char *path)
{
    const char *name = xlat_path_file_name(path);
    struct stat file;
    if (name == path || strlen(path) > LONGEST_PATH || !is_loaded(path) || stat(path, &file) != 0)
        return path;
    size_t length = (size_t)(name - path);
    memcpy(spelling, path, length);
    for (uint64_t bits = file.st_ino; bits > 0; bits >>= 1) {
        if (bits & 1)
            spelling[length++] = '.';
        spelling[length++] = '/';
    }
    memcpy(spelling + length, name, strlen(name) + 1);
    return spelling;
}

xlat_status xlat_shared_library_open(struct shared_library **library, const char *path,
                                     xlat_error *error)
{
    char spelling[SPELLING_SIZE];
    const char *asked = spell_anew(spelling, path);
    *library = dlopen(asked, RTLD_NOW | RTLD_LOCAL);
    if (*library)
        return XLAT_OK;
    const char *reason = dlerror();
    if (!reason)
        reason = "the loader gives no reason";
    const size_t length = strlen(asked);
    if (strncmp(reason, asked, length) == 0 && strncmp(reason + length, ": ", 2) == 0)
        reason += length + 2;
    return fail_to_load(error, path, reason);
}

shared_function *xlat_shared_library_find(struct shared_library *library, const char *name)
{
    return (shared_function *)dlsym(library, name);
}

void xlat_shared_library_close(struct shared_library *library)
{
    if (library)
        dlclose(library);
}

char *xlat_shared_library_beside(const void *address, const char *name)
{
    Dl_info info;
    return dladdr(address, &info) && info.dli_fname ? xlat_path_beside(info.dli_fname, name) : NULL;
}

#endif
