// The user's own data, named on the command line as --text and --table.
#ifndef XLAT_BENCH_INPUTS_H
#define XLAT_BENCH_INPUTS_H

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace bench
{

using Bytes = std::vector<uint8_t>;
using ByteTable = std::array<uint8_t, 256>;

struct UserText {
    std::string name; // of the file, without its folder: fit for a row's name
    std::string page; // as iconv knows it
    bool single_byte; // is every character of the text one byte in the page?
    Bytes bytes;      // in the page, and never empty; a file that was so already is unchanged
    Bytes utf8;       // the same characters, with '?' for any that the page lacks
};

struct UserTable {
    std::string name;
    ByteTable table;
};

// In the order given. A table adds a row for each one that suits it, beside its generated rows.
const std::vector<UserText> &user_texts();
const std::vector<UserTable> &user_tables();

// These take the options' values: FILE[:PAGE], and FILE.
void load_text(const std::string &argument);
void load_table(const std::string &path);

} // namespace bench

#endif
