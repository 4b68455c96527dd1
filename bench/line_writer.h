// What CSV and JSON are compared with: the writer that a careful programmer makes without vectors.
// It walks the fields, trims by words, spells text through one table and checks every digit.
#ifndef XLAT_BENCH_LINE_WRITER_H
#define XLAT_BENCH_LINE_WRITER_H

#include <array>

#include "libraries.h"
#include "variable_records.h"

namespace bench
{

class LineWriter
{
  public:
    // A field's name ends at a blank, and FILLER is left out. CSV takes no tables. Floats are IEEE.
    LineWriter(const std::vector<Stretch> &record, const std::string &page, bool json);

    // Returns the end of the line, or null for an invalid field. Moves src past the record.
    char *write(char *out, const uint8_t *&src) const;

  private:
    struct Item {
        std::string key;
        char format; // 'T' for a table, and 0 for FILLER
        size_t length;
        std::vector<Item> members;
    };
    struct Spelling {
        char bytes[6];
        uint8_t length;
        uint8_t flags;
    };
    std::vector<Item> items_of(const std::vector<Stretch> &stretches) const;
    Spelling spelling_of(const Bytes &character) const;
    char *write_items(char *out, const uint8_t *&src, const std::vector<Item> &items) const;
    char *write_table(char *out, const uint8_t *&src, const Item &table) const;
    char *write_value(char *out, const uint8_t *src, const Item &item) const;
    char *write_text(char *out, const uint8_t *src, size_t length) const;

    bool json_;
    std::vector<Item> items_;
    std::array<Spelling, 256> of_page_, of_utf8_;
    Call recode_; // for text with shift codes
};

} // namespace bench

#endif
