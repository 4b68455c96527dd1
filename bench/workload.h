// The buffers that the byte map is timed on, and the calls that go over them.
#ifndef XLAT_BENCH_WORKLOAD_H
#define XLAT_BENCH_WORKLOAD_H

#include <cstdint>
#include <string>
#include <vector>

#include "material.h"
#include "suite.h"

namespace bench
{

enum class Placement { aligned, misaligned, in_place };

struct Shape {
    size_t length; // of each call; 0 for a random mix of fields of 1 to 64 bytes
    const Material *material = &random_material();
    Placement placement = Placement::aligned;
};

// Such as "16KiB", or "fields,text,in-place".
std::string name_of(const Shape &shape);

// Short calls are batched over neighbouring pieces of a buffer that fits the first-level cache.
class Workload
{
  public:
    explicit Workload(const Shape &shape);

    // call(dst, src, len) must have the effect of the table expected.
    template <typename Call> Work with(Call call, const ByteTable &expected) const
    {
        const auto run = [*this, call] { each(call); };
        const auto check = [*this, call, expected] {
            bool right = true;
            each([&](uint8_t *dst, const uint8_t *src, size_t len) {
                const std::vector<uint8_t> before = arm(dst, src, len, expected);
                call(dst, src, len);
                right = right && matches(dst, dst == src ? before.data() : src, len, expected);
            });
            return right;
        };
        return {bytes_, run, check};
    }

  private:
    template <typename Call> void each(Call call) const
    {
        uint8_t *const dst = dst_;
        const uint8_t *const src = src_;
        if (length_ > 0) {
            const size_t length = length_;
            for (size_t at = 0, end = bytes_; at < end; at += length)
                call(dst + at, src + at, length);
            return;
        }
        size_t at = 0;
        for (const uint8_t length : field_lengths()) {
            call(dst + at, src + at, length);
            at = (at + length) % BATCH;
        }
    }

    static constexpr size_t BATCH = 8192;
    static const std::vector<uint8_t> &field_lengths();

    // Makes every byte of dst wrong; in place, returns a copy of the input instead.
    static std::vector<uint8_t> arm(uint8_t *dst, const uint8_t *src, size_t len,
                                    const ByteTable &table);
    static bool matches(const uint8_t *dst, const uint8_t *src, size_t len, const ByteTable &table);

    uint8_t *src_, *dst_;
    size_t length_, bytes_;
};

} // namespace bench

#endif
