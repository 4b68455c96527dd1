#include "cli/replace.h"

#ifdef _WIN32
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <string.h>
#include <windows.h>

static char target[MAX_PATH];
static char temporary[MAX_PATH];
static BY_HANDLE_FILE_INFORMATION target_at_first;

/* Ctrl-C comes on a thread of its own. It or the replacement goes ahead, whichever is first. */
static bool is_first(void)
{
    static LONG taken;
    return InterlockedExchange(&taken, 1) == 0;
}

static bool fail_with_last_error(void)
{
    const DWORD code = GetLastError();
    errno = code == ERROR_PATH_NOT_FOUND || code == ERROR_DIRECTORY ? ENOENT
            : code == ERROR_DISK_FULL                               ? ENOSPC
                                                                    : EACCES;
    return false;
}

/* The file is shared for deletion, so it goes as soon as the ending process closes it. */
static BOOL WINAPI remove_and_end(DWORD event)
{
    (void)event;
    if (!is_first())
        return TRUE;
    DeleteFileA(temporary);
    return FALSE;
}

static bool describe_target(BY_HANDLE_FILE_INFORMATION *facts)
{
    HANDLE file = CreateFileA(target, 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                              NULL, OPEN_EXISTING, 0, NULL);
    if (file == INVALID_HANDLE_VALUE)
        return false;
    const bool known = GetFileInformationByHandle(file, facts);
    CloseHandle(file);
    return known;
}

static bool are_one_file(const BY_HANDLE_FILE_INFORMATION *a, const BY_HANDLE_FILE_INFORMATION *b)
{
    return a->dwVolumeSerialNumber == b->dwVolumeSerialNumber &&
           a->nFileIndexHigh == b->nFileIndexHigh && a->nFileIndexLow == b->nFileIndexLow;
}

int replace_begin(const char *path)
{
    char *name = NULL;
    const DWORD length = GetFullPathNameA(path, sizeof target, target, &name);
    errno = length >= sizeof target ? ENAMETOOLONG : EINVAL;
    if (length == 0 || length >= sizeof target || !name)
        return -1;
    if (_access(target, W_OK) != 0 && errno != ENOENT)
        return -1;
    describe_target(&target_at_first);

    char folder[MAX_PATH];
    snprintf(folder, sizeof folder, "%.*s", (int)(name - target), target);
    SetConsoleCtrlHandler(remove_and_end, TRUE);
    HANDLE file = INVALID_HANDLE_VALUE;
    if (GetTempFileNameA(folder, "xlt", 0, temporary))
        file = CreateFileA(temporary, GENERIC_WRITE, FILE_SHARE_DELETE, NULL, OPEN_EXISTING,
                           FILE_ATTRIBUTE_NORMAL, NULL);
    if (file == INVALID_HANDLE_VALUE) {
        fail_with_last_error();
        replace_abandon(-1);
        return -1;
    }
    return _open_osfhandle((intptr_t)file, O_WRONLY | O_BINARY);
}

void replace_expect(int fd, uint64_t size)
{
    (void)fd;
    (void)size;
}

bool replace_is_target(int fd)
{
    BY_HANDLE_FILE_INFORMATION a;
    BY_HANDLE_FILE_INFORMATION b;
    return describe_target(&a) && GetFileInformationByHandle((HANDLE)_get_osfhandle(fd), &b) &&
           are_one_file(&a, &b);
}

bool replace_target_changed(void)
{
    const BY_HANDLE_FILE_INFORMATION *then = &target_at_first;
    BY_HANDLE_FILE_INFORMATION now;
    return !describe_target(&now) || !are_one_file(&now, then) ||
           now.nFileSizeHigh != then->nFileSizeHigh || now.nFileSizeLow != then->nFileSizeLow ||
           CompareFileTime(&now.ftLastWriteTime, &then->ftLastWriteTime) != 0;
}

/* ReplaceFile keeps the old file's attributes and access list, but needs an old file. */
static bool put_in_place(void)
{
    return ReplaceFileA(target, temporary, NULL, REPLACEFILE_IGNORE_MERGE_ERRORS, NULL, NULL) ||
           MoveFileExA(temporary, target, MOVEFILE_REPLACE_EXISTING) || fail_with_last_error();
}

bool replace_prepare(int fd, bool sync)
{
    return !sync || _commit(fd) == 0;
}

bool replace_commit(int fd)
{
    if (_close(fd) != 0 || !is_first()) {
        replace_abandon(-1);
        return false;
    }
    const bool existed = _access(target, F_OK) == 0;
    if (put_in_place())
        return true;
    /* ReplaceFile can fail with the old file gone, and then ours is the only copy. */
    if (!existed || GetFileAttributesA(target) != INVALID_FILE_ATTRIBUTES)
        replace_abandon(-1);
    return false;
}

void replace_abandon(int fd)
{
    const int cause = errno;
    if (fd >= 0)
        _close(fd);
    DeleteFileA(temporary);
    errno = cause;
}
#endif
