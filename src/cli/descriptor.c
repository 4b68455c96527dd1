#include "cli/descriptor.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/compiler.h"
#include "base/path.h"

#ifdef _WIN32
#include <io.h>
#include <windows.h>

typedef unsigned transfer_size;

static bool may_retry(int fd, bool writing)
{
    (void)fd;
    (void)writing;
    return false;
}

bool can_read_at_once(int fd)
{
    DWORD waiting = 0;
    return PeekNamedPipe((HANDLE)_get_osfhandle(fd), NULL, 0, NULL, &waiting, NULL) && waiting > 0;
}

void prepare_standard_streams(void)
{
    _setmode(STDIN_FILENO, O_BINARY);
    _setmode(STDOUT_FILENO, O_BINARY);
}
#else
#include <poll.h>
#include <signal.h>

typedef size_t transfer_size;

static bool may_retry(int fd, bool writing)
{
    struct pollfd wait = {.fd = fd, .events = writing ? POLLOUT : POLLIN};
    return (errno == EAGAIN && poll(&wait, 1, -1) >= 0) || errno == EINTR;
}

bool can_read_at_once(int fd)
{
    struct pollfd ask = {.fd = fd, .events = POLLIN};
    return poll(&ask, 1, 0) > 0;
}

void prepare_standard_streams(void)
{
    /* Opened the wrong way round, so that using one fails as it would have when closed. */
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) {
        if (fcntl(fd, F_GETFD) < 0)
            open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    }
    /* A file size limit then fails the write, with a message, instead of ending the process. */
    signal(SIGXFSZ, SIG_IGN);
}
#endif

static int number_of(const char *name)
{
    const size_t digits = strspn(name, "0123456789");
    return digits > 0 && digits < 10 && !name[digits] ? (int)strtol(name, NULL, 10) : -1;
}

/* These names work even where the system has no such files. */
static int named_as_usual(const char *path)
{
    static const char *const streams[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    for (size_t i = 0; i < COUNT_OF(streams); i++) {
        if (strcmp(path, streams[i]) == 0)
            return (int)i;
    }
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        if (strncmp(path, folders[i], strlen(folders[i])) == 0)
            return number_of(path + strlen(folders[i]));
    }
    return -1;
}

#ifdef _WIN32
static int named_indirectly(const char *path)
{
    (void)path;
    return -1;
}
#else
/* The descriptor that path is, if its folder is one of descriptors under any name. */
static int named_by_folder(const char *path)
{
    const int number = number_of(xlat_path_file_name(path));
    char *folder = number >= 0 ? xlat_path_beside(path, ".") : NULL;
    char real[PATH_MAX], self[PATH_MAX];
    const bool found = folder && realpath(folder, real);
    free(folder);
    if (!found || strcmp(xlat_path_file_name(real), "fd") != 0)
        return -1;
    if (strncmp(real, "/proc/", strlen("/proc/")) != 0)
        return strcmp(real, "/dev/fd") == 0 ? number : -1;
    const bool ours = realpath("/proc/self", self) && strncmp(real, self, strlen(self)) == 0 &&
                      real[strlen(self)] == '/';
    return ours ? number : DESCRIPTOR_OF_ANOTHER;
}

/* Link by link, since the last one leads on to whatever file the descriptor is open on. */
static int named_indirectly(const char *path)
{
    enum { MOST_LINKS = 40 };
    int named = named_by_folder(path);
    char *followed = NULL;
    for (int links = 0; named == -1 && links < MOST_LINKS; links++) {
        char link[PATH_MAX] = "";
        char *next =
            readlink(path, link, sizeof link - 1) > 0 ? xlat_path_beside(path, link) : NULL;
        if (!next)
            break;
        free(followed);
        path = followed = next;
        named = named_as_usual(path) >= 0 ? named_as_usual(path) : named_by_folder(path);
    }
    free(followed);
    return named;
}
#endif

int descriptor_named(const char *path, int dash)
{
    if (strcmp(path, "-") == 0)
        return dash;
    const int named = named_as_usual(path);
    return named >= 0 ? named : named_indirectly(path);
}

ssize_t read_some(int fd, uint8_t *data, size_t size)
{
    ssize_t count;
    do {
        count = read(fd, data, (transfer_size)size);
    } while (count < 0 && may_retry(fd, false));
    return count;
}

bool write_all(int fd, const uint8_t *data, size_t size)
{
    while (size > 0) {
        const ssize_t count = write(fd, data, (transfer_size)size);
        if (count < 0 && may_retry(fd, true))
            continue;
        if (count == 0)
            errno = ENOSPC;
        if (count <= 0)
            return false;
        data += count;
        size -= (size_t)count;
    }
    return true;
}
