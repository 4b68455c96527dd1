// TRT_CODE_PAGE with 100 rules, beside the naive loop over 256 bytes. A call counts as 256 bytes,
// and its time includes filling its argument.
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <unistd.h>

#include "exit_calls.h"
#include "naive.h"
#include "workload.h"

namespace bench
{
namespace
{

constexpr size_t RULES = 100, FIELD = 256, CALLS = 256;

// '#' stands for a rule's number.
struct Site {
    const char *name, *rule, *node;
    bool matches = true;
};

const Site sites[] = {
    {"names", "* MVSPRD#", "mvsprd#"},
    {"prefixes", "* MVS#*", "MVS#PRD"},
    {"suffixes", "* *PRD#", "MVSPRD#"},
    {"infixes", "* *PRD#*", "XPRD#MV"},
    {"databases", "1# MVS*", "MVSPRD#"},
    {"host-names", "* db-client-#.prod.example.com", "db-client-#.prod.example.com"},
    {"no-match", "* MVSPRD#", "MVSTST#", false},
};

std::string numbered(std::string text, size_t number)
{
    return text.replace(text.find('#'), 1, std::to_string(RULES + number).substr(1));
}

void start_with_rules(const Site &site)
{
    const std::unique_ptr<FILE, int (*)(FILE *)> file(std::tmpfile(), std::fclose);
    if (!file)
        fail("cannot write the rules");
    for (size_t i = 0; i < RULES; i++)
        std::fprintf(file.get(), "%s pages ibm273 latin1\n", numbered(site.rule, i).c_str());
    std::rewind(file.get());
    setenv("XLAT_TRT_RULES", ("/dev/fd/" + std::to_string(fileno(file.get()))).c_str(), 1);
    if (!exit_start())
        fail("cannot start the exit");
}

Work ask(const Site &site)
{
    start_with_rules(site);
    struct Nodes {
        std::string names[CALLS];
        char *pointers[CALLS];
    };
    const auto nodes = std::make_shared<Nodes>();
    uint8_t numbers[CALLS];
    random_material().fill(numbers, CALLS);
    for (size_t i = 0; i < CALLS; i++) {
        nodes->names[i] = numbered(site.node, numbers[i] % RULES);
        nodes->pointers[i] = nodes->names[i].data();
    }
    const auto run = [nodes] { return exit_ask(199, nodes->pointers, CALLS); };
    return {CALLS * FIELD, run, [run, site] { return run() == (site.matches ? CALLS : 0); }};
}

Work naive()
{
    const uint8_t *table = random_material().table.data();
    return Workload({FIELD}).with(
        [table](auto dst, auto src, size_t len) { naive_bytes(dst, src, len, table); },
        random_material().table);
}

const Suite suite([] {
    const Table table("exit", {"naive"});
    for (const Site &site : sites) {
        if (numbered(site.node, 0).size() > exit_node_room())
            continue;
        table.add(site.name, "naive", naive);
        table.add(site.name, "TRT_CODE_PAGE", [site] { return ask(site); });
    }
});

} // namespace
} // namespace bench
