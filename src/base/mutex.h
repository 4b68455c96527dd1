/* A mutex from the system's own library, since <threads.h> is missing on Windows. */
#ifndef XLAT_BASE_MUTEX_H
#define XLAT_BASE_MUTEX_H

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

typedef SRWLOCK mutex;
#define mutex_init(lock) (InitializeSRWLock(lock), 0)
#define mutex_destroy(lock) ((void)(lock))
#define mutex_lock AcquireSRWLockExclusive
#define mutex_unlock ReleaseSRWLockExclusive
#else
#include <pthread.h>

typedef pthread_mutex_t mutex;
#define mutex_init(lock) pthread_mutex_init(lock, NULL)
#define mutex_destroy pthread_mutex_destroy
#define mutex_lock pthread_mutex_lock
#define mutex_unlock pthread_mutex_unlock
#endif

#endif
