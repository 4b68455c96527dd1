// The frame of the benchmark. A table has a row for each piece of work and a column for each
// contender. The timings of a row take turns, so that noise hits them alike, and each cell is
// shown as a ratio to the baselines of its row.
#ifndef XLAT_BENCH_SUITE_H
#define XLAT_BENCH_SUITE_H

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace bench
{

struct Work {
    size_t bytes;                       // that one run handles; the same unit along a row
    std::function<void()> run;          // long enough to hide a call: batch anything under 200 ns
    std::function<bool()> check;        // does the work once, and says whether the result is right
    std::function<void()> reset = {};   // if given, runs untimed before each run
    std::function<double()> clock = {}; // if given, its seconds count instead of the wall's
};

class Table
{
  public:
    // The ratios are printed once for each baseline: a column's name, or "PREFIX*" for the fastest
    // column whose name starts so.
    Table(std::string name, std::vector<std::string> baselines);

    // Adds the cell NAME/ROW/COLUMN. prepare runs only if the filter selects it, before each turn.
    void add(const std::string &row, const std::string &column,
             std::function<Work()> prepare) const;

  private:
    std::string name_;
};

// A file adds its tables with: const bench::Suite suite([] { ... });
// The function runs after the command line has been read.
struct Suite {
    explicit Suite(void (*add_tables)()) noexcept;
};

// The names of the kernels that this CPU runs.
std::vector<std::string> kernel_names();

// Ends the run with a message.
[[noreturn]] void fail(const std::string &message);

// For main().
void add_all_tables();
void list_tables();
void run_all_tables(int turns);

} // namespace bench

#endif
