#include "peers.h"

#include <dlfcn.h>
#include <map>
#include <sstream>

#include "suite.h"

namespace bench
{
namespace
{

std::vector<Peer> &list_of(const std::string &kind)
{
    static std::map<std::string, std::vector<Peer>> lists{
        {"bytes", {}}, {"latin1-to-utf8", {}}, {"utf8-to-latin1", {}}};
    if (!lists.count(kind))
        fail("unknown kind of peer '" + kind + "'; see --help");
    return lists[kind];
}

} // namespace

const std::vector<Peer> &peers(const std::string &kind)
{
    return list_of(kind);
}

void load_peer(const std::string &argument)
{
    std::istringstream stream(argument);
    std::vector<std::string> parts;
    for (std::string part; std::getline(stream, part, ':');)
        parts.push_back(part);
    if (parts.size() != 4)
        fail("--peer takes KIND:NAME:LIBRARY:SYMBOL, not '" + argument + "'");

    void *library = dlopen(parts[2].c_str(), RTLD_NOW);
    void *function = library ? dlsym(library, parts[3].c_str()) : nullptr;
    if (!function)
        fail(dlerror());
    list_of(parts[0]).push_back({parts[1], function});
}

} // namespace bench
