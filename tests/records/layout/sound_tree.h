/* For fuzzers: a definition gives an error, or a tree that keeps the promises of tree.h. */
#ifndef XLAT_TESTS_SOUND_TREE_H
#define XLAT_TESTS_SOUND_TREE_H

#include <xlat/layouts.h>

/* Aborts otherwise. */
void require_sound_tree(const void *text, size_t size, const xlat_layout_options *options);

#endif
