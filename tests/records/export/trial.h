/* Exports that a string of bytes makes up, for the seeded tests and the fuzzer. */
#ifndef XLAT_TESTS_EXPORT_TRIAL_H
#define XLAT_TESTS_EXPORT_TRIAL_H

#include <xlat/xlat.h>

#include <stdbool.h>

/* The bytes that make the choices. When they run out, all choices are 0. */
struct dice {
    const uint8_t *bytes;
    size_t left;
};

/*
 * Each of these prints what differs, and aborts. This one sets a kernel, with no more than its
 * margins and slack before a guard page, against the general writer. It returns whether the kernel
 * wrote the value itself.
 */
bool try_one_cell(struct dice *dice, const xlat_kernel *kernel);

/*
 * Sets a kernel that gets its input and space in pieces against the scalar one that gets all at
 * once. Returns the number of bytes written.
 */
size_t try_records(struct dice *dice, const xlat_kernel *kernel);

#endif
