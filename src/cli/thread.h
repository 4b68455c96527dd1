/* Threads from the system's own library: MinGW's pthreads would need a DLL of their own. */
#ifndef XLAT_CLI_THREAD_H
#define XLAT_CLI_THREAD_H

#include <stdbool.h>
#include <stddef.h>

#include "base/mutex.h"

#ifdef _WIN32
typedef HANDLE thread_handle;
typedef CONDITION_VARIABLE condition;
#define condition_init InitializeConditionVariable
#define condition_destroy(changed) ((void)(changed))
#define condition_wait(changed, lock) SleepConditionVariableSRW(changed, lock, INFINITE, 0)
#define condition_wake_all WakeAllConditionVariable
#else
typedef pthread_t thread_handle;
typedef pthread_cond_t condition;
#define condition_init(changed) pthread_cond_init(changed, NULL)
#define condition_destroy pthread_cond_destroy
#define condition_wait pthread_cond_wait
#define condition_wake_all pthread_cond_broadcast
#endif

struct thread {
    void (*run)(void *argument);
    void *argument;
    thread_handle handle;
};

/* The struct stays at its address until it is joined. */
bool thread_start(struct thread *thread);
void thread_join(struct thread *thread);

/* Those that this process may run on. */
size_t count_cpus(void);

#endif
