// Files whose records vary, with counts and kinds that no branch predictor can learn, and the loop
// that a careful programmer writes for them.
#ifndef XLAT_BENCH_VARIABLE_RECORDS_H
#define XLAT_BENCH_VARIABLE_RECORDS_H

#include <memory>
#include <xlat/layouts.h>

#include "command.h"
#include "per_field.h"

namespace bench
{

// Fields, and then perhaps a count of one byte and as many occurrences of a table.
struct Stretch {
    Fields fields;
    std::vector<Stretch> table = {};
};

// Each record has an RDW, and is of one of the kinds.
struct VariableFile {
    xlat_layout_kind kind;
    std::string definition;
    std::vector<std::string> uses;
    std::vector<std::vector<Stretch>> kinds;

    // By its first field, a letter from A. Otherwise the kinds differ in length.
    bool says_its_kind() const
    {
        return !uses.empty();
    }
};

// Adabas's EMPLOYEES, with 0 to 5 occurrences in each MU field and periodic group.
VariableFile employees_file();

// Customers, orders and payments of 61 to 133 bytes.
VariableFile three_types_file();

// A copybook of 4 bytes and up to three packed numbers, in records that may end after any field.
VariableFile short_records_file();

std::shared_ptr<xlat_layout> layout_of(const VariableFile &file,
                                       xlat_purpose purpose = XLAT_PURPOSE_CONVERT);

// Valid records in code page 037, of about that size in all and the same on every run.
Bytes variable_records(const VariableFile &file, size_t size);

class FieldWalk
{
  public:
    explicit FieldWalk(const VariableFile &file);

    // To Latin-1, with the same RDWs. False at the first record that is invalid or does not fit.
    bool convert(uint8_t *dst, const uint8_t *src, size_t size) const;

  private:
    struct Part {
        PerFieldLoop loop;
        size_t length;
        std::vector<Part> table;
    };
    static std::vector<Part> parts_of(const std::vector<Stretch> &stretches);
    static bool walk(const std::vector<Part> &parts, uint8_t *dst, const uint8_t *src, size_t &at,
                     size_t end);

    std::vector<std::vector<Part>> kinds_;
    bool says_its_kind_;
};

} // namespace bench

#endif
