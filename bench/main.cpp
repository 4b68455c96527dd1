#include <benchmark/benchmark.h>
#include <cstdio>
#include <cstdlib>
#include <string>

#include "peers.h"
#include "suite.h"

namespace
{

void print_help()
{
    std::puts("Usage: xlat-bench [--benchmark_filter=REGEX] [--turns=N] [--peer=...]...\n"
              "\n"
              "  --benchmark_filter=REGEX  selects among the cells, named TABLE/ROW/COLUMN;\n"
              "                            a ratio needs its baseline's column too\n"
              "  --turns=N                 times each cell N times and keeps the best (5)\n"
              "  --benchmark_min_time=S    seconds for one turn (0.005)\n"
              "  --benchmark_out=FILE      also writes every turn as JSON\n"
              "  --peer=KIND:NAME:LIBRARY:SYMBOL\n"
              "                            adds a function of a shared object as a column\n"
              "\n"
              "Kinds of peer:\n"
              "  bytes           void f(void *dst, const void *src, size_t len,\n"
              "                         const uint8_t table[256])\n"
              "                  a NAME such as avx2-other sets it beside that kernel\n"
              "  latin1-to-utf8  size_t f(const char *src, size_t len, char *dst)\n"
              "  utf8-to-latin1  the same; both return the length of the result");
    std::exit(EXIT_SUCCESS);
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

    int turns = 5;
    for (int i = 1; i < count; i++) {
        const std::string argument = arguments[i];
        const std::string value = argument.substr(argument.find('=') + 1);
        if (argument == "--peer=" + value)
            bench::load_peer(value);
        else if (argument == "--turns=" + value && std::atoi(value.c_str()) > 0)
            turns = std::atoi(value.c_str());
        else
            bench::fail("bad argument '" + argument + "'; see --help");
    }
    bench::add_all_tables();
    bench::run_all_tables(turns);
    benchmark::Shutdown();
}
