#include "ratios.h"

#include <algorithm>
#include <cstdio>

namespace bench
{
namespace
{

using Row = std::map<std::string, double>;

struct Grid {
    std::vector<std::string> rows, columns;
    std::map<std::string, Row> speeds;
};

void add_once(std::vector<std::string> &names, const std::string &name)
{
    if (std::find(names.begin(), names.end(), name) == names.end())
        names.push_back(name);
}

// 0 if the row has no such column.
double speed_of(const Row &row, const std::string &pattern)
{
    const size_t length = pattern.back() == '*' ? pattern.size() - 1 : std::string::npos;
    double best = 0;
    for (const auto &[column, speed] : row) {
        if (column.substr(0, length) == pattern.substr(0, length))
            best = std::max(best, speed);
    }
    return best;
}

std::string figure(double value)
{
    char text[32];
    std::snprintf(text, sizeof text, value < 10 ? "%.2f" : "%.1f", value);
    return value > 0 ? text : "";
}

void print_aligned(const std::vector<std::vector<std::string>> &lines)
{
    std::vector<size_t> widths(lines[0].size(), 5);
    for (const auto &line : lines) {
        for (size_t i = 0; i < line.size(); i++)
            widths[i] = std::max(widths[i], line[i].size());
    }
    for (const auto &line : lines) {
        for (size_t i = 0; i < line.size(); i++)
            std::printf(i ? " %*s |" : "| %-*s |", static_cast<int>(widths[i]), line[i].c_str());
        std::printf("\n");
        if (&line == &lines.front()) {
            for (size_t i = 0; i < line.size(); i++)
                std::printf(i ? "%s:|" : "|%s-|", std::string(widths[i] + 1, '-').c_str());
            std::printf("\n");
        }
    }
}

// Returns false if no row has the baseline.
bool print_against(const std::string &table, const Grid &grid, const std::string &baseline)
{
    std::vector<std::vector<std::string>> lines{{"work", baseline + " GB/s"}};
    for (const std::string &column : grid.columns) {
        if (column != baseline)
            lines[0].push_back(column);
    }
    for (const std::string &name : grid.rows) {
        const Row &row = grid.speeds.at(name);
        const double base = speed_of(row, baseline);
        if (base == 0)
            continue;
        std::vector<std::string> line{name, figure(base / 1e9)};
        for (size_t i = 2; i < lines[0].size(); i++)
            line.push_back(figure(speed_of(row, lines[0][i]) / base));
        lines.push_back(line);
    }
    if (lines.size() > 1) {
        std::printf("\n%s: times as fast as %s\n\n", table.c_str(), baseline.c_str());
        print_aligned(lines);
    }
    return lines.size() > 1;
}

} // namespace

void Ratios::add_table(const std::string &name, std::vector<std::string> baselines)
{
    const auto same = [&](const auto &table) { return table.first == name; };
    if (std::none_of(tables_.begin(), tables_.end(), same))
        tables_.emplace_back(name, std::move(baselines));
}

void Ratios::add_cell(const std::string &table, const std::string &row, const std::string &column,
                      const std::string &id)
{
    cells_.push_back({table, row, column, id});
}

void Ratios::record(const std::string &id, double bytes_per_second)
{
    speeds_[id] = std::max(speeds_[id], bytes_per_second);
}

std::vector<std::string> Ratios::table_names() const
{
    std::vector<std::string> names;
    names.reserve(tables_.size());
    for (const auto &table : tables_)
        names.push_back(table.first);
    return names;
}

std::string Ratios::print() const
{
    bool printed = false;
    std::string lacking;
    for (const auto &[table, baselines] : tables_) {
        Grid grid;
        for (const Cell &cell : cells_) {
            if (cell.table == table && speeds_.count(cell.id)) {
                add_once(grid.rows, cell.row);
                add_once(grid.columns, cell.column);
                grid.speeds[cell.row][cell.column] = speeds_.at(cell.id);
            }
        }
        for (const std::string &baseline : baselines)
            printed = print_against(table, grid, baseline) || printed;
        if (!grid.rows.empty())
            lacking +=
                (lacking.empty() ? "'" : ", and of '") + table + "', the column " + baselines[0];
    }
    return printed ? "" : lacking;
}

} // namespace bench
