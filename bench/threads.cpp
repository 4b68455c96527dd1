// The command on two threads against one, in wall time, from file to file.
#include <random>

#include "languages.h"
#include "suite.h"
#include "variable_records.h"

namespace bench
{
namespace
{

constexpr size_t UNIT = 1 << 20; // more than a branch predictor learns

// 27 bytes: a key, and five packed numbers.
Sample sales()
{
    std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp): the same data on every run
    Sample sample;
    while (sample.input.size() < UNIT) {
        for (size_t i = 0; i < 8; i++)
            sample.input.push_back(uint8_t(0xF0 + random() % 10));
        for (const size_t length : {2, 4, 2, 5, 6}) {
            const size_t zeros = random() % length;
            for (size_t i = 0; i < length; i++) {
                const unsigned low = i + 1 == length ? 0xC : random() % 10;
                sample.input.push_back(i < zeros ? 0 : uint8_t(random() % 10 << 4 | low));
            }
        }
    }
    return sample;
}

void add_records(const std::string &row, const std::function<Sample()> &make_input,
                 std::vector<std::string> arguments)
{
    arguments.insert(arguments.begin(), {"records", "-s", "-f", "ibm037"});
    add_threads_row(row, make_input, arguments);
}

std::function<Sample()> sample_of(const VariableFile &file)
{
    return [=] { return Sample{variable_records(file, UNIT), {}, file.definition}; };
}

void add_text(const std::string &name, const std::string &from, const std::string &to)
{
    add_threads_row(name + "," + from + ">" + to,
                    [=] { return sample_of(language(name), UNIT / 4, from, to); },
                    {"-f", from, "-t", to});
}

const Suite suite([] {
    add_records(
        "packed-27,csv", sales,
        {"--format", "AA,8,A,AB,2,P,AC,4,P,AD,2,P,AE,5,P,AF,6,P.", "--as", "csv", "--no-header"});
    const auto employees = sample_of(employees_file());
    add_records("employees,jsonl", employees,
                {"--fdt", "DEFINITION", "--framing", "rdw", "--as", "jsonl"});
    add_records("employees,records", employees,
                {"--fdt", "DEFINITION", "--framing", "rdw", "-t", "latin1"});
    add_records("short-rdw,records", sample_of(short_records_file()),
                {"--copybook", "DEFINITION", "--framing", "rdw", "--allow-short", "-t", "latin1"});
    add_text("german", "IBM273", "UTF-8");
#ifdef XLAT_HAVE_ICU
    add_text("japanese", "IBM939", "UTF-8");
    add_text("japanese", "UTF-8", "IBM939");
#endif
});

} // namespace
} // namespace bench
