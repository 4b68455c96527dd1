/* The choice of kernel. It is made once in a process, so tests of the first call fork for it. */
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "dispatch/cpu.h"
#include "support/test.h"

enum { THREADS = 8 };

/* CPUID and XCR0 with the features of some Intel generations. */
static const struct x86_features penryn = {0x0C08E3FD, 0, 0, 0x03};
static const struct x86_features sandy_bridge = {0x1FBAE3FF, 0, 0, 0x07};
static const struct x86_features haswell = {0x7FFAFBFF, 0x000027AB, 0, 0x07};
static const struct x86_features skylake_server = {0x7FFEFBFF, 0xD39FFFFB, 0x00000018, 0x2FF};
static const struct x86_features ice_lake = {0x7FFAFBBF, 0xF2BF27EF, 0x40405F4E, 0x2E7};

static void each_generation_gets_its_level(void **state)
{
    (void)state;
    assert_int_equal(xlat_x86_level((struct x86_features){0}), CPU_BASELINE);
    assert_int_equal(xlat_x86_level(penryn), CPU_SSE4);
    assert_int_equal(xlat_x86_level(sandy_bridge), CPU_SSE4);
    assert_int_equal(xlat_x86_level(haswell), CPU_AVX2);
    assert_int_equal(xlat_x86_level(skylake_server), CPU_AVX2);
    assert_int_equal(xlat_x86_level(ice_lake), CPU_AVX512);
}

/* A hypervisor or an operating system may hide any single one. */
static void one_missing_bit_lowers_the_level(void **state)
{
    (void)state;
    static const struct {
        struct x86_features hidden;
        enum cpu_level level;
    } cases[] = {
        {{.leaf1_ecx = 1U << 9}, CPU_BASELINE}, {{.leaf1_ecx = 1U << 19}, CPU_BASELINE},
        {{.leaf1_ecx = 1U << 23}, CPU_SSE4},    {{.leaf1_ecx = 1U << 27}, CPU_SSE4},
        {{.leaf1_ecx = 1U << 28}, CPU_SSE4},    {{.leaf7_ebx = 1U << 3}, CPU_SSE4},
        {{.leaf7_ebx = 1U << 5}, CPU_SSE4},     {{.leaf7_ebx = 1U << 8}, CPU_SSE4},
        {{.xcr0 = 1U << 1}, CPU_SSE4},          {{.xcr0 = 1U << 2}, CPU_SSE4},
        {{.leaf7_ebx = 1U << 16}, CPU_AVX2},    {{.leaf7_ebx = 1U << 17}, CPU_AVX2},
        {{.leaf7_ebx = 1U << 30}, CPU_AVX2},    {{.leaf7_ebx = 1U << 31}, CPU_AVX2},
        {{.leaf7_ecx = 1U << 1}, CPU_AVX2},     {{.leaf7_ecx = 1U << 6}, CPU_AVX2},
        {{.xcr0 = 1U << 5}, CPU_AVX2},          {{.xcr0 = 1U << 6}, CPU_AVX2},
        {{.xcr0 = 1U << 7}, CPU_AVX2},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct x86_features hidden = cases[i].hidden;
        const struct x86_features left = {
            ice_lake.leaf1_ecx & ~hidden.leaf1_ecx, ice_lake.leaf7_ebx & ~hidden.leaf7_ebx,
            ice_lake.leaf7_ecx & ~hidden.leaf7_ecx, ice_lake.xcr0 & ~hidden.xcr0};
        assert_int_equal(xlat_x86_level(left), cases[i].level);
    }
}

/* By the compiler's own detection. */
static const char *fastest_kernel(void)
{
#ifdef __x86_64__
    return __builtin_cpu_supports("avx512vbmi2") ? "avx512"
           : __builtin_cpu_supports("avx2")      ? "avx2"
           : __builtin_cpu_supports("sse4.1")    ? "sse4"
                                                 : "scalar";
#elif defined(__AARCH64EL__)
    return "neon";
#else
    return "scalar";
#endif
}

static void kernels_are_listed_from_scalar_to_the_fastest(void **state)
{
    (void)state;
    size_t count = 0;
    for (; xlat_kernel_list(count); count++)
        assert_non_null(xlat_kernel_find(xlat_kernel_list(count)));
    assert_string_equal(xlat_kernel_list(0), "scalar");
    assert_string_equal(xlat_kernel_list(count - 1), fastest_kernel());
    assert_null(xlat_kernel_list(SIZE_MAX));
    assert_ptr_equal(xlat_kernel_find("SCALAR"), xlat_kernel_find("scalar"));
    assert_null(xlat_kernel_find("mmx"));
    assert_null(xlat_kernel_find(NULL));
}

static pthread_barrier_t start_line;

/* Returns the kernel's name, or null after a wrong result. */
static void *make_first_call(void *unused)
{
    (void)unused;
    static const uint8_t table[256] = {[0] = 'A'};
    uint8_t bytes[200] = {0};
    pthread_barrier_wait(&start_line);
    xlat_bytes(bytes, bytes, sizeof bytes, table);
    return bytes[0] == 'A' && bytes[199] == 'A' ? (void *)xlat_kernel_name() : NULL;
}

static bool all_threads_get(const char *expected)
{
    pthread_t threads[THREADS];
    pthread_barrier_init(&start_line, NULL, THREADS);
    for (size_t i = 0; i < THREADS; i++)
        pthread_create(&threads[i], NULL, make_first_call, NULL);
    bool agreed = true;
    for (size_t i = 0; i < THREADS; i++) {
        void *name = NULL;
        pthread_join(threads[i], &name);
        agreed = agreed && name && strcmp(name, expected) == 0;
    }
    return agreed;
}

static void assert_first_calls_choose(const char *forced, const char *expected)
{
    const pid_t child = fork();
    if (child == 0) {
        if (forced)
            setenv("XLAT_KERNEL", forced, 1);
        else
            unsetenv("XLAT_KERNEL");
        _exit(all_threads_get(expected) ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    int status = -1;
    assert_int_equal(waitpid(child, &status, 0), child);
    if (status != 0)
        fail_msg("XLAT_KERNEL=%s does not give %s", forced ? forced : "(unset)", expected);
}

static void racing_first_calls_agree_on_the_fastest(void **state)
{
    (void)state;
    for (int round = 0; round < 10; round++)
        assert_first_calls_choose(NULL, fastest_kernel());
}

static void only_a_usable_kernel_can_be_forced(void **state)
{
    (void)state;
    static const char *const names[] = {"scalar", "sse4", "avx2", "avx512", "neon", "mmx", ""};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_first_calls_choose(names[i],
                                  xlat_kernel_find(names[i]) ? names[i] : fastest_kernel());
    assert_first_calls_choose("Scalar", "scalar");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_generation_gets_its_level),
        cmocka_unit_test(one_missing_bit_lowers_the_level),
        cmocka_unit_test(kernels_are_listed_from_scalar_to_the_fastest),
        cmocka_unit_test(racing_first_calls_agree_on_the_fastest),
        cmocka_unit_test(only_a_usable_kernel_can_be_forced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
