#include "material.h"

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <numeric>
#include <random>
#include <xlat/pages.h>

#include "languages.h"
#include "naive.h"
#include "suite.h"

namespace bench
{
namespace
{

// More than a branch predictor can learn by heart.
constexpr size_t UNIT = 1 << 20;

const xlat_page *built_in(const std::string &name)
{
    const xlat_page *page = nullptr;
    return xlat_page_find(&page, name.c_str(), nullptr) == XLAT_OK ? page : nullptr;
}

ByteTable page_table(const std::string &from, const std::string &to)
{
    if (!built_in(from) || !built_in(to))
        fail("a code page is missing");
    ByteTable table{};
    xlat_page_map(built_in(from), built_in(to), table.data(), nullptr);
    return table;
}

ByteTable upper_case_table()
{
    ByteTable table{};
    std::iota(table.begin(), table.end(), 0);
    std::iota(&table['a'], &table['z' + 1], 'A');
    return table;
}

Material customers(const char *name, bool with_accents)
{
    static const char *const goods[] = {"Steel hinge, 40 mm", "Copper pipe (2 m)", "Oak panel",
                                        "WOOD SCREW 4X30", "D\374bel, 100 St\374ck"};
    static const char *const towns[] = {"Darmstadt", "Leeds", "Reston VA", "K\366ln", "Orl\351ans"};
    std::mt19937 random(2);
    const auto below = [&](unsigned bound) { return static_cast<unsigned>(random() % bound); };
    Bytes text;
    while (text.size() < UNIT) {
        char line[96];
        const int length =
            std::snprintf(line, sizeof line, "%08u %-24s%-12s%7u.%02u\n", below(100000000),
                          goods[below(with_accents ? 5 : 4)], towns[below(with_accents ? 5 : 3)],
                          below(9000), below(100));
        text.insert(text.end(), line, line + length);
    }
    naive_bytes(text.data(), text.data(), text.size(), page_table("latin1", "ibm037").data());
    return {name, page_table("ibm037", "latin1"), text};
}

Bytes seven_bit_bytes()
{
    Bytes bytes(UNIT);
    random_material().fill(bytes.data(), UNIT);
    for (uint8_t &byte : bytes)
        byte &= 0x7F;
    return bytes;
}

std::vector<Material> generated_materials()
{
    const std::u16string german = compose(language("german"), UNIT);
    const Bytes latin1 = encode(german, "ISO-8859-1");
    const ByteTable from_037 = page_table("ibm037", "latin1");

    // So often that a shortcut neither plainly wins nor is plainly given up.
    Material with_strays = customers("037-with-strays", false);
    std::mt19937 random(4);
    for (uint8_t &byte : with_strays.unit)
        byte = random() % 256 ? byte : 0xFF;

    return {customers("037-text", false),
            customers("037-with-accents", true),
            with_strays,
            {"273-german", page_table("ibm273", "latin1"), encode(german, "IBM273")},
            {"german-to-273", page_table("latin1", "ibm273"), latin1},
            {"1025-russian", page_table("ibm1025", "iso-8859-5"),
             encode(compose(language("russian"), UNIT), "IBM1025")},
            {"upper-case", upper_case_table(), latin1},
            {"7-bit", random_material().table, seven_bit_bytes()},
            {"random-in-037", from_037},
            {"random", random_material().table}};
}

// Each text through its page's table to ISO 8859-1, and each table on each text or else on 037.
std::vector<Material> user_materials()
{
    std::vector<Material> materials;
    for (const UserText &text : user_texts()) {
        if (built_in(text.page))
            materials.push_back({text.name, page_table(text.page, "latin1"), text.bytes});
    }
    for (const UserTable &table : user_tables()) {
        for (const UserText &text : user_texts())
            materials.push_back({text.name + "-by-" + table.name, table.table, text.bytes});
        if (user_texts().empty())
            materials.push_back({"037-by-" + table.name, table.table, customers("", false).unit});
    }
    return materials;
}

} // namespace

void Material::fill(uint8_t *bytes, size_t size) const
{
    if (!unit.empty()) {
        for (size_t at = 0; at < size; at += unit.size())
            std::memcpy(bytes + at, unit.data(), std::min(unit.size(), size - at));
        return;
    }
    std::mt19937_64 random(2);
    for (size_t at = 0; at < size; at += 8) {
        const uint64_t word = random();
        std::memcpy(bytes + at, &word, std::min<size_t>(8, size - at));
    }
}

const Material &random_material()
{
    // A permutation, so that data converted in place stays random.
    static const Material material = [] {
        ByteTable table{};
        std::iota(table.begin(), table.end(), 0);
        std::shuffle(table.begin(), table.end(), std::mt19937(1));
        return Material{"", table};
    }();
    return material;
}

const Material &customer_list()
{
    static const Material material = customers("text", true);
    return material;
}

const Material &main_text()
{
    for (const UserText &text : user_texts()) {
        for (const Material &material : all_materials()) {
            if (material.name == text.name)
                return material;
        }
    }
    return all_materials().front();
}

const std::vector<Material> &all_materials()
{
    static const std::vector<Material> materials = [] {
        std::vector<Material> all = generated_materials();
        const std::vector<Material> users = user_materials();
        all.insert(all.end(), users.begin(), users.end());
        return all;
    }();
    return materials;
}

} // namespace bench
