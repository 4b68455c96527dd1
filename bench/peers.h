// Other libraries' functions, named on the command line as --peer=KIND:NAME:LIBRARY:SYMBOL.
#ifndef XLAT_BENCH_PEERS_H
#define XLAT_BENCH_PEERS_H

#include <string>
#include <vector>

namespace bench
{

struct Peer {
    std::string name;
    void *function;
};

// The kind says what the function does, and so what its type is. main.cpp lists the kinds.
const std::vector<Peer> &peers(const std::string &kind);

// Takes what follows "--peer=".
void load_peer(const std::string &argument);

} // namespace bench

#endif
