// What records are compared with: the loop that a careful programmer writes without vectors. It
// walks a list of fields, validates every digit and sign, and converts from a mainframe to a PC.
#ifndef XLAT_BENCH_PER_FIELD_H
#define XLAT_BENCH_PER_FIELD_H

#include <cstdint>
#include <string>
#include <vector>
#include <xlat/records.h>

namespace bench
{

using Fields = std::vector<xlat_field>;

xlat_field make_field(const char *name, size_t length, char format);

// 230 bytes in 25 fields of every format, about three quarters text.
Fields employee_fields();

size_t record_length(const Fields &fields);

// Such as "AA,8,A,AB,5,P.".
std::string format_buffer(const Fields &fields);

// Valid records in code page 037, the same on every run.
std::vector<uint8_t> mainframe_records(const Fields &fields, size_t count);

// From code page 037 on a mainframe to Latin-1 on a PC, on the active kernel.
xlat_plan_options mainframe_to_pc();

class PerFieldLoop
{
  public:
    explicit PerFieldLoop(const Fields &fields);

    // False at the first invalid field. dst does not overlap src.
    bool convert(uint8_t *dst, const uint8_t *src, size_t count) const;

  private:
    // Neighbouring floats of one size are an array, which gets an inner loop.
    struct Item {
        xlat_format format;
        uint32_t length, count;
    };
    std::vector<Item> items_;
    const uint8_t *table_;
};

} // namespace bench

#endif
