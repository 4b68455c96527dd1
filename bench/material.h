// What the byte map is timed on: a table, and data for it.
#ifndef XLAT_BENCH_MATERIAL_H
#define XLAT_BENCH_MATERIAL_H

#include <string>
#include <vector>

#include "inputs.h"

namespace bench
{

struct Material { // NOLINT(*.Padding): there are only a few
    std::string name;
    alignas(64) ByteTable table;
    Bytes unit = {}; // repeats as needed; if it is empty, the bytes are random

    void fill(uint8_t *bytes, size_t size) const;
};

// Random bytes and a random table, with no name.
const Material &random_material();

// A customer list in 037 with a few accents, and the table to ISO 8859-1.
const Material &customer_list();

// The user's first text in a built-in page, or else a customer list without accents.
const Material &main_text();

// Texts and tables of every kind that a kernel tells apart, and then the user's.
const std::vector<Material> &all_materials();

} // namespace bench

#endif
