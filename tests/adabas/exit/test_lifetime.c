/* The exit from loading to unloading, and what it must not do in between. */
#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include "adabas/exit/nucleus.h"

static const char german[] = "* MVS* pages ibm273 latin1\n";
static const char french[] = "* MVS* pages ibm297 latin1\n";

/* LeakSanitizer finds what an unloaded library has left. */
static void loads_and_unloads_a_thousand_times(void **state)
{
    (void)state;
    use_rules(german);
    for (int i = 0; i < 1000; i++) {
        const struct exit exit = exit_load();
        assert_null(exit_ask(exit, 1, "MVS1")); /* so it really was unloaded */
        assert_true(exit_init(exit));
        assert_table(exit_ask(exit, 1, "MVS1"), "ibm273");
        exit_unload(exit);
    }
}

static void tables_outlive_a_second_init(void **state)
{
    (void)state;
    const struct exit exit = exit_start(german);
    const void *first = exit_ask(exit, 1, "MVS1");
    assert_true(exit_init(exit));
    assert_ptr_equal(exit_ask(exit, 1, "MVS1"), first);
    use_rules(french);
    assert_true(exit_init(exit));
    assert_table(exit_ask(exit, 1, "MVS1"), "ibm297");
    assert_table(first, "ibm273");
    exit_unload(exit);
}

static void failed_init_writes_one_line_and_keeps_the_rules(void **state)
{
    (void)state;
    const struct exit exit = exit_start(german);
    use_rules("* MVS* pages ibm297 latin1\n* * nothing\n");
    const int saved = dup(STDERR_FILENO), log = open("log", O_RDWR | O_CREAT, 0600);
    dup2(log, STDERR_FILENO);
    const bool succeeded = exit_init(exit);
    dup2(saved, STDERR_FILENO);
    char text[200] = "";
    assert_true(pread(log, text, sizeof text - 1, 0) > 0);
    close(log);
    close(saved);

    assert_false(succeeded);
    assert_string_equal(
        text,
        "adatrt: test.rules: line 2: the third word is pages, table or none, not 'nothing'\n");
    assert_table(exit_ask(exit, 1, "MVS1"), "ibm273");
    exit_unload(exit);
}

/* ---- Threads ---- */

static struct exit shared_exit;
static xlat_table german_table, french_table;
static atomic_int wrong_answers;

static bool answers_rightly(void)
{
    const void *table = exit_ask(shared_exit, 1, "MVS1");
    const struct trt_entry entry = entry_for(1, "mvs2", ' ');
    uint8_t text[100];
    memset(text, 0xC1, sizeof text);
    return table && (!memcmp(table, &german_table, 512) || !memcmp(table, &french_table, 512)) &&
           !exit_ask(shared_exit, 1, "PC") &&
           shared_exit.translate(&entry, XLAT_CLIENT_EBCDIC, false, text, text, 100) == 1 &&
           text[0] == 'A' && text[99] == 'A';
}

static void start_shared_exit(void)
{
    german_table = table_of("ibm273");
    french_table = table_of("ibm297");
    shared_exit = exit_start(german);
}

static void *serve_commands(void *unused)
{
    for (int i = 0; i < 4000; i++) {
        wrong_answers += !answers_rightly();
        if (i % 1000 == 0)
            wrong_answers += !exit_init(shared_exit);
    }
    return unused;
}

static void eight_threads_ask_while_the_rules_change(void **state)
{
    (void)state;
    start_shared_exit();
    pthread_t threads[8];
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, serve_commands, NULL), 0);
    for (int i = 0; i < 40; i++) {
        write_text("next.rules", i % 2 ? german : french);
        assert_int_equal(rename("next.rules", "test.rules"), 0);
        assert_true(exit_init(shared_exit));
    }
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        pthread_join(threads[i], NULL);
    assert_int_equal(wrong_answers, 0);
    exit_unload(shared_exit);
}

/* ---- In a process of their own ---- */

enum { PASSED = 40, FAILED, CANNOT_RUN };

static void run_in_child(void (*work)(void))
{
#ifdef SANITIZED
    skip(); /* the sanitizers own malloc() and the end of the process */
#endif
    start_shared_exit();
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0)
        work();
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    exit_unload(shared_exit);
    assert_true(WIFEXITED(status));
    if (WEXITSTATUS(status) == CANNOT_RUN)
        skip();
    assert_int_equal(WEXITSTATUS(status), PASSED);
}

static atomic_int allocations;

#ifndef SANITIZED
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t nmemb, size_t size);
void *__libc_realloc(void *ptr, size_t size);

XLAT_EXPORT void *malloc(size_t size)
{
    allocations++;
    return __libc_malloc(size);
}

XLAT_EXPORT void *calloc(size_t nmemb, size_t size)
{
    allocations++;
    return __libc_calloc(nmemb, size);
}

XLAT_EXPORT void *realloc(void *ptr, size_t size)
{
    allocations++;
    return __libc_realloc(ptr, size);
}
#endif

static void count_allocations(void)
{
    allocations = 0;
    const bool sees_the_exit = exit_init(shared_exit) && allocations > 0;
    allocations = 0;
    _exit(sees_the_exit && answers_rightly() && allocations == 0 ? PASSED : FAILED);
}

static void calls_allocate_nothing(void **state)
{
    (void)state;
    run_in_child(count_allocations);
}

static void answer_with_system_calls_forbidden(void)
{
    struct sock_filter only_exit[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_exit_group, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_KILL),
    };
    const struct sock_fprog filter = {COUNT_OF(only_exit), only_exit};
    if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) ||
        prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter))
        _exit(CANNOT_RUN); /* as under qemu */
    _exit(answers_rightly() ? PASSED : FAILED);
}

static void calls_never_enter_the_system(void **state)
{
    (void)state;
    run_in_child(answer_with_system_calls_forbidden);
}

static ssize_t answer_at_the_very_end(void *cookie, const char *bytes, size_t size)
{
    (void)cookie, (void)bytes, (void)size;
    _exit(answers_rightly() ? PASSED : FAILED);
}

/* exit() flushes streams after the last destructor, when another thread could still be asking. */
static void end_the_process(void)
{
    fputc('x', fopencookie(NULL, "w", (cookie_io_functions_t){.write = answer_at_the_very_end}));
    exit(FAILED);
}

static void tables_stay_valid_while_the_process_ends(void **state)
{
    (void)state;
    run_in_child(end_the_process);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loads_and_unloads_a_thousand_times),
        cmocka_unit_test(tables_outlive_a_second_init),
        cmocka_unit_test(failed_init_writes_one_line_and_keeps_the_rules),
        cmocka_unit_test(eight_threads_ask_while_the_rules_change),
        cmocka_unit_test(calls_allocate_nothing),
        cmocka_unit_test(calls_never_enter_the_system),
        cmocka_unit_test(tables_stay_valid_while_the_process_ends),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
