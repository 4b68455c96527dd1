// Timing whole commands, file to file, in a scratch folder under $TMPDIR.
#ifndef XLAT_BENCH_COMMAND_H
#define XLAT_BENCH_COMMAND_H

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace bench
{

using Bytes = std::vector<uint8_t>;

// The input file is this unit repeated to about 128 MiB, and the output must be its result as
// often.
struct Sample {
    Bytes input, output;
};

// Adds a row to the table "command", with the columns "xlat", "dd" and, unless iconv_arguments is
// empty, "iconv". The arguments leave out -o and the files.
void add_command_row(const std::string &row, const std::function<Sample()> &make_sample,
                     const std::vector<std::string> &xlat_arguments,
                     const std::vector<std::string> &iconv_arguments = {});

} // namespace bench

#endif
