#include "base/path.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/ascii.h"

#ifdef _WIN32
#include <windows.h>

static bool is_separator(char c)
{
    return c == '/' || c == '\\' || c == ':';
}

static bool is_absolute(const char *path)
{
    return is_separator(path[0]) || (ascii_is_letter(path[0]) && path[1] == ':');
}

FILE *xlat_path_open(const char *path)
{
    FILE *stream = fopen(path, "rb");
    /* A name that was read from a file may be in UTF-8 rather than the process's code page. */
    wchar_t wide[MAX_PATH];
    if (!stream && MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, wide, MAX_PATH))
        stream = _wfopen(wide, L"rb");
    return stream;
}

#else

static bool is_separator(char c)
{
    return c == '/';
}

static bool is_absolute(const char *path)
{
    return is_separator(path[0]);
}

FILE *xlat_path_open(const char *path)
{
    return fopen(path, "rbe");
}

#endif

const char *xlat_path_file_name(const char *path)
{
    const char *name = path + strlen(path);
    while (name > path && !is_separator(name[-1]))
        name--;
    return name;
}

bool xlat_path_has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && ascii_equal_nocase(dot, extension);
}

char *xlat_path_beside(const char *path, const char *name)
{
    const size_t folder_length = is_absolute(name) ? 0 : (size_t)(xlat_path_file_name(path) - path);
    const size_t name_size = strlen(name) + 1;
    char *joined = malloc(folder_length + name_size);
    if (joined) {
        memcpy(joined, path, folder_length);
        memcpy(joined + folder_length, name, name_size);
    }
    return joined;
}

bool xlat_path_exists(const char *path)
{
    return access(path, F_OK) == 0;
}
