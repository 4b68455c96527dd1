// Collects speeds, and prints them as Markdown tables of ratios.
#ifndef XLAT_BENCH_RATIOS_H
#define XLAT_BENCH_RATIOS_H

#include <map>
#include <string>
#include <vector>

namespace bench
{

class Ratios
{
  public:
    void add_table(const std::string &name, std::vector<std::string> baselines);
    void add_cell(const std::string &table, const std::string &row, const std::string &column,
                  const std::string &id);

    // A cell keeps its best turn: noise only ever slows a run down.
    void record(const std::string &id, double bytes_per_second);

    std::vector<std::string> table_names() const;

    // If cells were timed but none beside its baseline, returns what they lack; else "".
    std::string print() const;

  private:
    struct Cell {
        std::string table, row, column, id;
    };
    std::vector<std::pair<std::string, std::vector<std::string>>> tables_;
    std::vector<Cell> cells_;
    std::map<std::string, double> speeds_;
};

} // namespace bench

#endif
