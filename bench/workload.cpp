#include "workload.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <numeric>
#include <random>
#include <xlat/pages.h>

#include "naive.h"

namespace bench
{
namespace
{

constexpr size_t PAGE = 4096;

ByteTable page_table(const char *from_name, const char *to_name)
{
    const xlat_page *from = nullptr;
    const xlat_page *to = nullptr;
    if (xlat_page_find(&from, from_name, nullptr) != XLAT_OK ||
        xlat_page_find(&to, to_name, nullptr) != XLAT_OK)
        fail("a code page is missing");
    ByteTable table{};
    xlat_page_map(from, to, table.data(), nullptr);
    return table;
}

void fill_with_text(uint8_t *bytes, size_t size, std::mt19937_64 &random)
{
    static const char *const goods[] = {"Steel hinge, 40 mm", "Copper pipe (2 m)", "Oak panel",
                                        "D\374bel, 100 St\374ck", "WOOD SCREW 4X30"};
    static const char *const towns[] = {"Darmstadt", "K\366ln", "Orl\351ans", "Leeds", "Reston VA"};
    static const ByteTable to_ebcdic = page_table("latin1", "ibm037");
    for (size_t at = 0; at < size;) {
        char line[96];
        const int length = std::snprintf(
            line, sizeof line, "%08u %-24s%-12s%7u.%02u\n",
            static_cast<unsigned>(random() % 100000000), goods[random() % 5], towns[random() % 5],
            static_cast<unsigned>(random() % 9000), static_cast<unsigned>(random() % 100));
        const size_t count = std::min(size - at, static_cast<size_t>(length));
        naive_bytes(bytes + at, reinterpret_cast<uint8_t *>(line), count, to_ebcdic.data());
        at += count;
    }
}

// The buffers of the latest shape. Large ones take long to fill, so a row's cells share them.
struct Arena {
    std::unique_ptr<uint8_t, decltype(&std::free)> memory{nullptr, std::free};
    std::string name;
};

} // namespace

std::string name_of(const Shape &shape)
{
    const size_t n = shape.length;
    std::string name = n == 0               ? "fields"
                       : n % (1 << 20) == 0 ? std::to_string(n >> 20) + "MiB"
                       : n % (1 << 10) == 0 ? std::to_string(n >> 10) + "KiB"
                                            : std::to_string(n) + "B";
    if (shape.data != Data::random)
        name += shape.data == Data::text ? ",text" : ",7-bit";
    if (shape.placement != Placement::aligned)
        name += shape.placement == Placement::in_place ? ",in-place" : ",misaligned";
    return name;
}

const ByteTable &table_for(Data data)
{
    alignas(64) static const ByteTable text = page_table("ibm037", "latin1");
    // A permutation, so that data converted in place stays random.
    alignas(64) static const ByteTable shuffled = [] {
        ByteTable table{};
        std::iota(table.begin(), table.end(), 0);
        std::shuffle(table.begin(), table.end(), std::mt19937(1));
        return table;
    }();
    return data == Data::text ? text : shuffled;
}

void fill(uint8_t *bytes, size_t size, Data data)
{
    std::mt19937_64 random(2);
    if (data == Data::text)
        return fill_with_text(bytes, size, random);
    const uint64_t mask = data == Data::seven_bit ? 0x7F7F7F7F7F7F7F7F : UINT64_MAX;
    for (size_t at = 0; at < size; at += 8) {
        const uint64_t word = random() & mask;
        std::memcpy(bytes + at, &word, std::min<size_t>(8, size - at));
    }
}

Workload::Workload(const Shape &shape) : length_(shape.length)
{
    const std::vector<uint8_t> &fields = field_lengths();
    bytes_ = length_ > 0 ? std::max<size_t>(1, BATCH / length_) * length_
                         : std::accumulate(fields.begin(), fields.end(), size_t{0});

    // The target starts half a page on: at equal page offsets a CPU takes loads for recent stores.
    static Arena arena;
    const size_t half = (std::max(length_, BATCH) / PAGE + 2) * PAGE;
    if (arena.name != name_of(shape)) {
        arena.name = name_of(shape);
        arena.memory.reset(static_cast<uint8_t *>(std::aligned_alloc(PAGE, 2 * half)));
        if (!arena.memory)
            fail("out of memory");
        fill(arena.memory.get(), half, shape.data);
        std::memset(arena.memory.get() + half, 0, half);
    }
    const bool misaligned = shape.placement == Placement::misaligned;
    src_ = arena.memory.get() + (misaligned ? 5 : 0);
    dst_ = arena.memory.get() + half + PAGE / 2 + (misaligned ? 27 : 0);
    if (shape.placement == Placement::in_place)
        dst_ = src_;
}

// More than a branch predictor can learn by heart.
const std::vector<uint8_t> &Workload::field_lengths()
{
    static const std::vector<uint8_t> lengths = [] {
        std::mt19937 random(3);
        std::vector<uint8_t> all(1 << 17);
        for (uint8_t &length : all)
            length = 1 + random() % 64;
        return all;
    }();
    return lengths;
}

std::vector<uint8_t> Workload::arm(uint8_t *dst, const uint8_t *src, size_t len,
                                   const ByteTable &table)
{
    if (dst == src)
        return {src, src + len};
    for (size_t i = 0; i < len; i++)
        dst[i] = ~table[src[i]];
    return {};
}

bool Workload::matches(const uint8_t *dst, const uint8_t *src, size_t len, const ByteTable &table)
{
    return std::equal(src, src + len, dst,
                      [&](uint8_t in, uint8_t out) { return table[in] == out; });
}

} // namespace bench
