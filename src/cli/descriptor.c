#include "cli/descriptor.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/compiler.h"

#ifdef _WIN32
#include <io.h>

typedef unsigned transfer_size;

static bool may_retry(int fd, bool writing)
{
    (void)fd;
    (void)writing;
    return false;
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

int descriptor_named(const char *path, int dash)
{
    static const char *const streams[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    for (size_t i = 0; i < COUNT_OF(streams); i++) {
        if (strcmp(path, streams[i]) == 0)
            return (int)i;
    }
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        if (strncmp(path, folders[i], strlen(folders[i])) != 0)
            continue;
        const char *number = path + strlen(folders[i]);
        const size_t digits = strspn(number, "0123456789");
        if (digits > 0 && digits < 10 && !number[digits])
            return (int)strtol(number, NULL, 10);
    }
    return strcmp(path, "-") == 0 ? dash : -1;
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
