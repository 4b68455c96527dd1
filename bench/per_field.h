// What records are compared with: the loop that a careful programmer writes without vectors. It
// walks a list of fields, validates every digit and sign, and converts from a mainframe to a PC.
#ifndef XLAT_BENCH_PER_FIELD_H
#define XLAT_BENCH_PER_FIELD_H

#include <cstdint>
#include <functional>
#include <string>
#include <vector>
#include <xlat/records.h>

#include "inputs.h"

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

// The size of the command's buffers, and within the second-level cache of current CPUs.
constexpr size_t usual_records_size = 256 << 10;

// Records in code page 037 whose text is all ASCII. Only decimals named S... may be negative.
struct RecordSample {
    std::string name;
    Fields fields;
    std::function<Bytes()> make;
};

// Card transactions of 350 bytes, nearly all text, in the layout of CardDemo's dalytran.ebc:
// generated ones, and those of each --text file that has the layout.
std::vector<RecordSample> dalytran_samples();

// 61 bytes, mostly decimals and binaries.
RecordSample ledger_sample();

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
