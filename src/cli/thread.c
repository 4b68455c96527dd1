#include "cli/thread.h"

#ifdef _WIN32
#include <process.h>

static unsigned __stdcall enter(void *argument)
{
    const struct thread *thread = argument;
    thread->run(thread->argument);
    return 0;
}

bool thread_start(struct thread *thread)
{
    thread->handle = (HANDLE)_beginthreadex(NULL, 0, enter, thread, 0, NULL);
    return thread->handle != NULL;
}

void thread_join(struct thread *thread)
{
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
}

size_t count_cpus(void)
{
    DWORD_PTR allowed;
    DWORD_PTR all;
    const bool is_known = GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all) && allowed;
    return is_known ? (size_t)__builtin_popcountll(allowed) : 2;
}
#else
#include <sched.h>
#include <unistd.h>

static void *enter(void *argument)
{
    const struct thread *thread = argument;
    thread->run(thread->argument);
    return NULL;
}

bool thread_start(struct thread *thread)
{
    return pthread_create(&thread->handle, NULL, enter, thread) == 0;
}

void thread_join(struct thread *thread)
{
    pthread_join(thread->handle, NULL);
}

size_t count_cpus(void)
{
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}
#endif
