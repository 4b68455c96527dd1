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

// The input file is this unit repeated, and the output must be its result as often.
struct Sample {
    Bytes input, output;
    std::string definition = {}; // the text of a file, for which the argument DEFINITION stands
};

// How a command is given its new file: by -o, or as by the shell's >.
enum class Output { named, standard };

// Adds a row of about 128 MiB to the table "command", with the columns "xlat", "dd" and, unless
// iconv_arguments is empty, "iconv". The arguments leave out -o and the files.
void add_command_row(const std::string &row, const std::function<Sample()> &make_sample,
                     const std::vector<std::string> &xlat_arguments,
                     const std::vector<std::string> &iconv_arguments = {},
                     Output output = Output::named);

// The same for the table "sweep", whose many rows have about 32 MiB and write standard output.
void add_sweep_row(const std::string &row, const std::function<Sample()> &make_sample,
                   const std::vector<std::string> &xlat_arguments);

// Adds a row of about 128 MiB in code page 037 to the table "command-cpu", which counts the CPU
// time of all threads, in the program and the system. iconv takes the same bytes as text, to
// Latin-1.
void add_cpu_time_row(const std::string &row, const std::function<Sample()> &make_sample,
                      const std::vector<std::string> &xlat_arguments);

// Adds a row of about 64 MiB to the table "data-sets". Its column "dd" copies; unless dd_arguments
// is empty, "dd-conv" does the same work as xlat.
void add_data_set_row(const std::string &row, const std::function<Sample()> &make_sample,
                      const std::vector<std::string> &xlat_arguments,
                      std::vector<std::string> dd_arguments = {});

// Adds a row of about 64 MiB to the table "threads", with the columns "one" and "two". The sample
// needs no output: that is what one thread makes of the unit alone.
void add_threads_row(const std::string &row, const std::function<Sample()> &make_input,
                     const std::vector<std::string> &xlat_arguments);

} // namespace bench

#endif
