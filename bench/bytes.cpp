// The byte map: every kernel beside the naive loop, memcpy and other libraries.
#include <cstring>
#include <iconv.h>
#include <memory>
#include <numeric>
#include <xlat/xlat.h>
#ifdef XLAT_HAVE_ICU
#include <unicode/ucnv.h>
#endif

#include "command.h"
#include "naive.h"
#include "peers.h"
#include "workload.h"

namespace bench
{
namespace
{

constexpr size_t KIB = 1024, MIB = KIB * KIB;

using Contender = std::function<Work(const Workload &, const ByteTable &)>;

Work naive(const Workload &load, const ByteTable &table)
{
    return load.with(
        [t = table.data()](auto dst, auto src, size_t len) { naive_bytes(dst, src, len, t); },
        table);
}

Work copy(const Workload &load, const ByteTable &)
{
    ByteTable identity{};
    std::iota(identity.begin(), identity.end(), 0);
    // Through a pointer, or the compiler would put its own idea of memcpy in the C library's place.
    static void *(*volatile const library_memcpy)(void *, const void *, size_t) = std::memcpy;
    return load.with([f = library_memcpy](auto dst, auto src, size_t len) { f(dst, src, len); },
                     identity);
}

Contender kernel(const std::string &name)
{
    return [k = xlat_kernel_find(name.c_str())](const Workload &load, const ByteTable &table) {
        return load.with(
            [k, t = table.data()](auto dst, auto src, size_t len) {
                xlat_kernel_bytes(dst, src, len, t, k);
            },
            table);
    };
}

Work plain_call(const Workload &load, const ByteTable &table)
{
    return load.with(
        [t = table.data()](auto dst, auto src, size_t len) { xlat_bytes(dst, src, len, t); },
        table);
}

Contender prepared(const std::string &name)
{
    return [k = xlat_kernel_find(name.c_str())](const Workload &load, const ByteTable &table) {
        const std::shared_ptr<xlat_map> map(xlat_map_create(table.data(), k), xlat_map_free);
        return load.with(
            [map](auto dst, auto src, size_t len) { xlat_map_bytes(dst, src, len, map.get()); },
            table);
    };
}

Work making(const Material &material, const std::string &name)
{
    constexpr size_t BATCH = 8;
    const auto run = [k = xlat_kernel_find(name.c_str()), t = material.table.data()] {
        for (size_t i = 0; i < BATCH; i++)
            xlat_map_free(xlat_map_create(t, k));
    };
    return {BATCH * 4 * KIB, run,
            prepared(name)(Workload({4 * KIB, &material}), material.table).check};
}

Contender peer(const Peer &loaded)
{
    const auto f = reinterpret_cast<decltype(&xlat_bytes)>(loaded.function);
    return [f](const Workload &load, const ByteTable &table) {
        return load.with(
            [f, t = table.data()](auto dst, auto src, size_t len) { f(dst, src, len, t); }, table);
    };
}

Work with_iconv(const Workload &load, const ByteTable &table)
{
    iconv_t opened = iconv_open("ISO-8859-1", "IBM037");
    if (reinterpret_cast<intptr_t>(opened) == -1)
        fail("iconv lacks IBM037");
    const std::shared_ptr<void> converter(opened, iconv_close);
    const auto call = [converter](uint8_t *dst, const uint8_t *src, size_t len) {
        char *in = reinterpret_cast<char *>(const_cast<uint8_t *>(src));
        char *out = reinterpret_cast<char *>(dst);
        size_t room = len;
        iconv(converter.get(), &in, &len, &out, &room);
    };
    return load.with(call, table);
}

#ifdef XLAT_HAVE_ICU
Work with_icu(const Workload &load, const ByteTable &table)
{
    UErrorCode opening = U_ZERO_ERROR;
    const std::shared_ptr<UConverter> from(ucnv_open("ibm-37", &opening), ucnv_close);
    const std::shared_ptr<UConverter> to(ucnv_open("ISO-8859-1", &opening), ucnv_close);
    const auto call = [from, to](uint8_t *dst, const uint8_t *src, size_t len) {
        const char *in = reinterpret_cast<const char *>(src);
        char *out = reinterpret_cast<char *>(dst);
        UErrorCode status = U_ZERO_ERROR;
        ucnv_convertEx(to.get(), from.get(), &out, out + len, &in, in + len, nullptr, nullptr,
                       nullptr, nullptr, true, true, &status);
    };
    return load.with(call, table);
}
#endif

void add(const Table &table, const Shape &shape, const std::string &column,
         const Contender &contender)
{
    table.add(name_of(shape), column,
              [=] { return contender(Workload(shape), shape.material->table); });
}

void add_rows(const Table &table, const std::vector<Shape> &shapes,
              Contender (*ours)(const std::string &))
{
    for (const Shape &shape : shapes) {
        add(table, shape, "naive", naive);
        if (shape.placement != Placement::in_place)
            add(table, shape, "memcpy", copy);
        for (const std::string &name : kernel_names())
            add(table, shape, name, ours(name));
    }
}

std::vector<Shape> lengths(size_t most)
{
    std::vector<Shape> shapes;
    for (size_t length = 1; length <= most; length *= length < KIB ? 2 : 4)
        shapes.push_back({length});
    return shapes;
}

std::vector<Shape> all_lengths()
{
    std::vector<Shape> shapes = lengths(16 * MIB);
    shapes.insert(shapes.end(), {{128 * MIB}, {512 * MIB}});
    return shapes;
}

void add_kernel_tables()
{
    add_rows(Table("length", {"naive", "memcpy"}), all_lengths(), kernel);

    const Material *const random = &random_material();
    std::vector<Shape> mixed{{0}, {0, &customer_list()}};
    for (const size_t length : {size_t{0}, 16 * KIB, 128 * MIB})
        mixed.push_back({length, random, Placement::in_place});
    for (const size_t length : {4 * KIB, 16 * KIB, 256 * KIB, 128 * MIB})
        mixed.push_back({length, random, Placement::misaligned});
    add_rows(Table("mixed", {"naive", "memcpy"}), mixed, kernel);

    std::vector<Shape> reused = lengths(16 * KIB);
    reused.insert(reused.end(), {{0}, {0, random, Placement::in_place}});
    add_rows(Table("prepared", {"naive"}), reused, prepared);
}

void add_both_ways(const Table &table, const Shape &shape)
{
    add(table, shape, "naive", naive);
    for (const std::string &name : kernel_names())
        add(table, shape, name, kernel(name));
    for (const std::string &name : kernel_names())
        add(table, shape, name + " prepared", prepared(name));
}

void add_short_table()
{
    const Table table("short", {"naive"});
    for (size_t length = 1; length <= 32; length++) {
        add_both_ways(table, {length});
        add(table, {length}, "xlat_bytes", plain_call);
    }
}

void add_text_table()
{
    const Table table("text", {"naive"});
    for (const size_t length : {size_t{256}, 16 * KIB, MIB}) {
        for (const Material &material : all_materials())
            add_both_ways(table, {length, &material});
    }
}

// The baseline does 4 KiB, so a ratio of 1 says that making a map costs as much as that.
void add_making_table()
{
    const Table table("making-a-map", {"naive on 4KiB"});
    for (const Material &material : all_materials()) {
        table.add(material.name, "naive on 4KiB", [&material] {
            return naive(Workload({4 * KIB, &material}), material.table);
        });
        for (const std::string &name : kernel_names())
            table.add(material.name, name, [&material, name] { return making(material, name); });
    }
}

void add_library_table()
{
    const Table table("libraries", {"iconv"});
    for (const size_t length : {size_t{0}, 16 * KIB, 16 * MIB}) {
        const Shape shape{length, &customer_list()};
        add(table, shape, "iconv", with_iconv);
#ifdef XLAT_HAVE_ICU
        add(table, shape, "icu", with_icu);
#endif
        add(table, shape, "naive", naive);
        for (const std::string &name : kernel_names())
            add(table, shape, name, kernel(name));
    }
}

// A peer called KERNEL-ANYTHING meets that kernel; any other meets the active one.
std::vector<Peer> peers_of(const std::string &name)
{
    std::vector<Peer> met;
    for (const Peer &loaded : peers("bytes")) {
        const std::string prefix = loaded.name.substr(0, loaded.name.find('-'));
        if (xlat_kernel_find(name.c_str()) == xlat_kernel_find(xlat_kernel_find(prefix.c_str())
                                                                   ? prefix.c_str()
                                                                   : xlat_kernel_name()))
            met.push_back(loaded);
    }
    return met;
}

void add_peer_tables()
{
    std::vector<Shape> shapes = all_lengths();
    for (const size_t odd : {3, 7, 12, 24, 31, 48, 63, 96, 100, 200, 300, 1000})
        shapes.push_back({odd});
    shapes.push_back({0});
    shapes.push_back({16 * KIB, &random_material(), Placement::misaligned});
    for (const Material &material : all_materials())
        shapes.push_back({16 * KIB, &material});

    for (const std::string &name : kernel_names()) {
        const Table table("peers-" + name, {"peer*"});
        const std::vector<Peer> met = peers_of(name);
        for (const Shape &shape : met.empty() ? std::vector<Shape>{} : shapes) {
            for (const Peer &loaded : met)
                add(table, shape, "peer " + loaded.name, peer(loaded));
            add(table, shape, name, kernel(name));
            add(table, shape, name + " prepared", prepared(name));
        }
    }
}

// What scripts/chart.py draws: prepared maps and every peer on one text.
void add_chart_table()
{
    const Table table("text-length", {"naive"});
    for (Shape shape : lengths(64 * MIB)) {
        shape.material = &main_text();
        add_rows(table, {shape}, prepared);
        for (const std::string &name : kernel_names()) {
            for (const Peer &loaded : peers_of(name))
                add(table, shape, "peer " + name + " " + loaded.name, peer(loaded));
        }
    }
}

Sample text_sample()
{
    Sample sample{Bytes(MIB), Bytes(MIB)};
    customer_list().fill(sample.input.data(), MIB);
    naive_bytes(sample.output.data(), sample.input.data(), MIB, customer_list().table.data());
    return sample;
}

const Suite suite([] {
    add_kernel_tables();
    add_short_table();
    add_text_table();
    add_chart_table();
    add_making_table();
    add_library_table();
    add_peer_tables();
    const std::vector<std::string> pages{"-f", "IBM037", "-t", "ISO-8859-1"};
    add_command_row("text", text_sample, pages, pages);
});

} // namespace
} // namespace bench
