#include "cli/replace.h"

#ifndef _WIN32
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/statfs.h>
#include <sys/xattr.h>
#endif

#include "base/compiler.h"

enum { MOST_LINKS = 40, MOST_NAMES = 10000 };
enum { LEAST_FOR_CLAIM = 1 << 20, CLAIM_AHEAD = 16 << 20, EXT4_MAGIC = 0xEF53 };

static char target[PATH_MAX];
static char temporary[PATH_MAX];
static bool target_is_new;
static struct stat target_at_first;
static uint64_t claimed;

/* The signals that end a process unless it catches them, but for those of a crash. */
static sigset_t ending_signals(void)
{
    static const int everywhere[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGABRT, SIGPIPE, SIGALRM,
                                     SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU, SIGPROF, SIGVTALRM};
    sigset_t set;
    sigemptyset(&set);
    for (size_t i = 0; i < COUNT_OF(everywhere); i++)
        sigaddset(&set, everywhere[i]);
#ifdef __linux__
    sigaddset(&set, SIGIO);
    sigaddset(&set, SIGPWR);
    for (int number = SIGRTMIN; number <= SIGRTMAX; number++)
        sigaddset(&set, number);
#endif
    return set;
}

static void remove_and_end(int number)
{
    unlink(temporary);
    signal(number, SIG_DFL);
    raise(number);
}

/* Puts name in place of the last part of path, or of all of it if name is absolute. */
static bool rename_last_part(char path[PATH_MAX], const char *name)
{
    const char *slash = strrchr(path, '/');
    const size_t kept = slash && name[0] != '/' ? (size_t)(slash + 1 - path) : 0;
    errno = ENAMETOOLONG;
    return (size_t)snprintf(path + kept, PATH_MAX - kept, "%s", name) < PATH_MAX - kept;
}

/* Not mkstemp(): only the system knows what the umask or the folder's access list gives a file. */
static int open_unused_name(void)
{
    for (int attempt = 0; attempt < MOST_NAMES; attempt++) {
        char name[48];
        snprintf(name, sizeof name, ".xlat-%ld-%d", (long)getpid(), attempt);
        memcpy(temporary, target, sizeof temporary);
        if (!rename_last_part(temporary, name))
            break;
        const int fd = open(temporary, O_WRONLY | O_CREAT | O_EXCL, target_is_new ? 0666 : 0600);
        if (fd >= 0 || errno != EEXIST)
            return fd;
    }
    return -1;
}

/* The handler goes in while the signals are held, so that no moment is left uncovered. */
static int create_temporary(void)
{
    const struct sigaction cleanup = {.sa_handler = remove_and_end, .sa_mask = ending_signals()};
    sigset_t before;
    sigprocmask(SIG_BLOCK, &cleanup.sa_mask, &before);

    const int fd = open_unused_name();
    for (int number = 1; fd >= 0 && number < NSIG; number++) {
        struct sigaction current;
        /* A signal that nohup or the shell turned off stays off. */
        if (sigismember(&cleanup.sa_mask, number) == 1 && sigaction(number, NULL, &current) == 0 &&
            current.sa_handler == SIG_DFL)
            sigaction(number, &cleanup, NULL);
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    return fd;
}

/* A symbolic link stays one: what it points to is replaced, or made. */
static bool find_target(const char *path)
{
    target[0] = '\0';
    char link[PATH_MAX];
    for (int links = 0; rename_last_part(target, path); links++) {
        const ssize_t length = readlink(target, link, sizeof link - 1);
        if (length < 0)
            return errno == EINVAL || errno == ENOENT;
        errno = ELOOP;
        if (links == MOST_LINKS)
            break;
        link[length] = '\0';
        path = link;
    }
    return false;
}

/* With an access list the group bits are its mask, so the mode alone could widen access. */
static bool copy_access_list(int fd)
{
#ifdef __linux__
    static const char name[] = "system.posix_acl_access";
    static char list[XATTR_SIZE_MAX];
    const ssize_t size = getxattr(target, name, list, sizeof list);
    if (size > 0)
        return fsetxattr(fd, name, list, (size_t)size, 0) == 0;
    fremovexattr(fd, name);
#else
    (void)fd;
#endif
    return true;
}

/* A file system with no modes refuses fchmod(), and has nothing to keep. */
static bool copy_permissions(int fd)
{
    struct stat old;
    if (stat(target, &old) != 0)
        return true;
    /* What was granted to an owner or group that cannot be kept does not pass to ours. */
    mode_t mode = old.st_mode & 07777;
    if (fchown(fd, old.st_uid, (gid_t)-1) != 0)
        mode &= ~(mode_t)S_ISUID;
    if (fchown(fd, (uid_t)-1, old.st_gid) != 0)
        mode &= ~(mode_t)(S_ISGID | S_IRWXG) | (mode & S_IRWXO) << 3;
    const bool copied = copy_access_list(fd);
    fchmod(fd, mode);
    return copied;
}

int replace_begin(const char *path)
{
    if (!find_target(path))
        return -1;
    stat(target, &target_at_first);
    /* Renaming would get round a file's write protection. */
    target_is_new = access(target, W_OK) != 0;
    return target_is_new && errno != ENOENT ? -1 : create_temporary();
}

/*
 * ext4 takes writes much faster into space that was claimed in large pieces. It then no longer
 * flushes the file on renaming it over an old one, so this is for new files only.
 */
void replace_expect(int fd, uint64_t size)
{
#ifdef __linux__
    struct statfs system;
    if (!target_is_new || size < LEAST_FOR_CLAIM || size <= claimed)
        return;
    if (fstatfs(fd, &system) == 0 && system.f_type == EXT4_MAGIC)
        fallocate(fd, FALLOC_FL_KEEP_SIZE, (off_t)claimed, (off_t)(size + CLAIM_AHEAD - claimed));
    claimed = size + CLAIM_AHEAD;
#else
    (void)fd;
    (void)size;
#endif
}

static bool release_unused_space(int fd)
{
    return claimed == 0 || ftruncate(fd, lseek(fd, 0, SEEK_CUR)) == 0;
}

bool replace_is_target(int fd)
{
    struct stat a;
    struct stat b;
    return fstat(fd, &a) == 0 && stat(target, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

static struct timespec time_written(const struct stat *file)
{
#ifdef __APPLE__
    return file->st_mtimespec;
#else
    return file->st_mtim;
#endif
}

bool replace_target_changed(void)
{
    const struct stat *then = &target_at_first;
    struct stat now;
    return stat(target, &now) != 0 || now.st_ino != then->st_ino || now.st_size != then->st_size ||
           time_written(&now).tv_sec != time_written(then).tv_sec ||
           time_written(&now).tv_nsec != time_written(then).tv_nsec;
}

/* The signals stay held: to die of one with the file replaced would invite a second conversion. */
static bool put_in_place(void)
{
    const sigset_t held = ending_signals();
    sigprocmask(SIG_BLOCK, &held, NULL);
    return rename(temporary, target) == 0;
}

bool replace_prepare(int fd, bool sync)
{
    return release_unused_space(fd) && copy_permissions(fd) && (!sync || fsync(fd) == 0);
}

bool replace_commit(int fd)
{
    if (close(fd) == 0 && put_in_place())
        return true;
    replace_abandon(-1);
    return false;
}

void replace_abandon(int fd)
{
    const int cause = errno;
    if (fd >= 0)
        close(fd);
    unlink(temporary);
    errno = cause;
}
#endif
