#include <benchmark/benchmark.h>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <string>

#include "inputs.h"
#include "peers.h"
#include "suite.h"

namespace
{

void print_help()
{
    std::puts("Usage: xlat-bench [OPTION]...\n"
              "\n"
              "  --benchmark_filter=REGEX  selects among the cells, named TABLE/ROW/COLUMN;\n"
              "                            a ratio needs its baseline's column too\n"
              "  --text FILE[:PAGE]        adds rows for a file of yours, of up to 64 MiB, in\n"
              "                            iconv's code page PAGE (IBM037); a file in UTF-8\n"
              "                            is converted to that page first\n"
              "  --table FILE              adds rows to 'text' for a table file of yours\n"
              "  --turns=N                 times each cell N times and keeps the best (5)\n"
              "  --benchmark_min_time=S    seconds for one turn (0.005)\n"
              "  --benchmark_out=FILE      also writes every turn as JSON\n"
              "  --benchmark_list_tests    names the cells, and times nothing\n"
              "  --peer=KIND:NAME:LIBRARY:SYMBOL\n"
              "                            adds a function of a shared object as a column\n"
              "\n"
              "--text, --table and --peer may be repeated.\n"
              "\n"
              "Kinds of peer:\n"
              "  bytes           void f(void *dst, const void *src, size_t len,\n"
              "                         const uint8_t table[256])\n"
              "                  a NAME such as avx2-other sets it beside that kernel\n"
              "  latin1-to-utf8  size_t f(const char *src, size_t len, char *dst)\n"
              "  utf8-to-latin1  the same; both return the length of the result\n"
              "\n"
              "Tables (those named peers-* need a --peer):");
    bench::add_all_tables();
    bench::list_tables();
    std::exit(EXIT_SUCCESS);
}

int turns = 5;

void set_turns(const std::string &value)
{
    turns = std::atoi(value.c_str());
    if (turns <= 0)
        bench::fail("--turns takes a number above 0, not '" + value + "'");
}

// Each option takes its value after '=' or as the next argument.
void read_options(int count, char **arguments)
{
    const std::map<std::string, void (*)(const std::string &)> options{
        {"--peer", bench::load_peer},
        {"--table", bench::load_table},
        {"--text", bench::load_text},
        {"--turns", set_turns}};
    for (int i = 1; i < count; i++) {
        const std::string argument = arguments[i];
        const size_t equals = argument.find('=');
        const auto option = options.find(argument.substr(0, equals));
        if (option == options.end())
            bench::fail("bad argument '" + argument + "'; see --help");
        if (equals == std::string::npos && ++i == count)
            bench::fail(argument + " needs a value; see --help");
        option->second(equals == std::string::npos ? arguments[i] : argument.substr(equals + 1));
    }
}

} // namespace

int main(int argc, char **argv)
{
    // First, so that the user's own value wins.
    std::string min_time = "--benchmark_min_time=0.005";
    std::vector<char *> arguments(argv, argv + argc);
    arguments.insert(arguments.begin() + 1, min_time.data());
    int count = argc + 1;
    benchmark::Initialize(&count, arguments.data(), print_help);
    read_options(count, arguments.data());
    bench::add_all_tables();
    bench::run_all_tables(turns);
    benchmark::Shutdown();
}
