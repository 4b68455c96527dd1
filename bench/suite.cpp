#include "suite.h"

#include <algorithm>
#include <benchmark/benchmark.h>
#include <cstdio>
#include <cstdlib>
#include <unistd.h>
#include <xlat/xlat.h>

#include "ratios.h"

namespace bench
{
namespace
{

struct Cell {
    std::string table, row, column;
    std::function<Work()> prepare;
    bool checked = false;
};

struct Registry {
    std::vector<void (*)()> suites;
    std::vector<Cell> cells;
    Ratios ratios;
};

Registry &registry()
{
    static Registry instance;
    return instance;
}

std::string name_of(const Cell &cell)
{
    return cell.table + "/" + cell.row + "/" + cell.column;
}

void time_cell(benchmark::State &state, Cell *cell)
{
    const Work work = cell->prepare();
    if (!cell->checked && !work.check())
        fail(name_of(*cell) + " gives a wrong result");
    cell->checked = true;
    const double started = work.clock ? work.clock() : 0;
    while (state.KeepRunning()) {
        if (work.reset) {
            state.PauseTiming();
            work.reset();
            state.ResumeTiming();
        }
        work.run();
        benchmark::ClobberMemory();
    }
    state.SetBytesProcessed(state.iterations() * static_cast<int64_t>(work.bytes));
    if (work.clock)
        state.counters["bytes_per_second"] =
            static_cast<double>(state.iterations() * work.bytes) / (work.clock() - started);
}

// Hands each timing to the tables instead of printing it.
class Collector : public benchmark::BenchmarkReporter
{
  public:
    // Not the library's own report. That warns of a DEBUG build wherever Google Benchmark itself
    // was packaged with its assertions on, which says nothing of the code that is timed.
    bool ReportContext(const Context &context) override
    {
        const benchmark::CPUInfo &cpu = context.cpu_info;
        std::fprintf(stderr, "xlat %s, kernel %s; %d CPUs at %.0f MHz", xlat_version(),
                     xlat_kernel_name(), cpu.num_cpus, cpu.cycles_per_second / 1e6);
        if (!cpu.load_avg.empty())
            std::fprintf(stderr, ", load %.2f", cpu.load_avg[0]);
        std::fputs(cpu.scaling == benchmark::CPUInfo::ENABLED ? "; frequency scaling is on\n"
                                                              : "\n",
                   stderr);
        return true;
    }

    void ReportRuns(const std::vector<Run> &runs) override
    {
        for (const Run &run : runs) {
            if (run.run_type != Run::RT_Iteration)
                continue;
            registry().ratios.record(run.run_name.function_name,
                                     run.counters.at("bytes_per_second"));
            if (isatty(STDERR_FILENO))
                std::fprintf(stderr, "%-78.78s\r", run.run_name.function_name.c_str());
        }
    }
};

} // namespace

Table::Table(std::string name, std::vector<std::string> baselines) : name_(std::move(name))
{
    registry().ratios.add_table(name_, std::move(baselines));
}

void Table::add(const std::string &row, const std::string &column,
                std::function<Work()> prepare) const
{
    registry().cells.push_back({name_, row, column, std::move(prepare)});
}

Suite::Suite(void (*add_tables)()) noexcept
{
    registry().suites.push_back(add_tables);
}

std::vector<std::string> kernel_names()
{
    std::vector<std::string> names;
    while (const char *name = xlat_kernel_list(names.size()))
        names.emplace_back(name);
    return names;
}

void fail(const std::string &message)
{
    std::fprintf(stderr, "xlat-bench: %s\n", message.c_str());
    std::exit(EXIT_FAILURE);
}

void add_all_tables()
{
    for (auto add_tables : registry().suites)
        add_tables();
}

void list_tables()
{
    size_t column = 0;
    for (const std::string &name : registry().ratios.table_names()) {
        if (column + name.size() > 76) {
            std::puts("");
            column = 0;
        }
        column += std::printf("  %s", name.c_str());
    }
    std::puts("");
}

void run_all_tables(int turns)
{
    std::vector<Cell> &cells = registry().cells;
    for (auto row = cells.begin(); row != cells.end();) {
        const auto end = std::stable_partition(row + 1, cells.end(), [&](const Cell &cell) {
            return cell.table == row->table && cell.row == row->row;
        });
        for (auto cell = row; cell != end; ++cell)
            registry().ratios.add_cell(cell->table, cell->row, cell->column, name_of(*cell));
        for (int turn = 0; turn < turns; turn++) {
            for (auto cell = row; cell != end; ++cell)
                benchmark::RegisterBenchmark(name_of(*cell).c_str(), time_cell, &*cell)
                    ->UseRealTime();
        }
        row = end;
    }
    Collector collector;
    if (benchmark::RunSpecifiedBenchmarks(&collector) == 0)
        fail("the filter selects no cell; --help names the tables");
    if (isatty(STDERR_FILENO))
        std::fprintf(stderr, "%78s\r", "");
    const std::string lacking = registry().ratios.print();
    if (!lacking.empty())
        fail("no ratios to show: the filter leaves out the baseline of " + lacking);
}

} // namespace bench
