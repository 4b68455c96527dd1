#include "workload.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <numeric>
#include <random>

namespace bench
{
namespace
{

constexpr size_t PAGE = 4096;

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
    if (!shape.material->name.empty())
        name += "," + shape.material->name;
    if (shape.placement != Placement::aligned)
        name += shape.placement == Placement::in_place ? ",in-place" : ",misaligned";
    return name;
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
        shape.material->fill(arena.memory.get(), half);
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
