// Text between pages and Unicode: every kernel beside glibc's iconv, ICU and other libraries.
#include <algorithm>
#include <array>
#include <memory>
#include <tuple>
#include <xlat/pages.h>
#include <xlat/text.h>

#include "languages.h"
#include "libraries.h"
#include "peers.h"
#include "suite.h"

namespace bench
{
namespace
{

constexpr size_t KIB = 1024, MIB = KIB * KIB;

Call with_kernel(const Task &task, const std::string &kernel)
{
    xlat_text *created = nullptr;
    xlat_error error;
    if (xlat_text_create(&created, task.from.c_str(), task.to.c_str(), task.on_loss,
                         xlat_kernel_find(kernel.c_str()), &error) != XLAT_OK)
        fail(error.cause);
    const std::shared_ptr<xlat_text> text(created, xlat_text_free);
    return [text](uint8_t *dst, size_t room, const uint8_t *src, size_t len) {
        xlat_stream stream{src, len, dst, room, 0, 0, {}, {}};
        xlat_text_convert(text.get(), &stream, true, nullptr);
        return room - stream.dst_len;
    };
}

// The byte map with no check: what a conversion between pages could reach at best.
std::shared_ptr<xlat_map> map_between(const std::string &from, const std::string &to,
                                      const std::string &kernel)
{
    const xlat_page *source = nullptr;
    const xlat_page *target = nullptr;
    if (xlat_page_find(&source, from.c_str(), nullptr) != XLAT_OK ||
        xlat_page_find(&target, to.c_str(), nullptr) != XLAT_OK)
        fail("no page " + from + " or " + to);
    std::array<uint8_t, 256> table{};
    xlat_page_map(source, target, table.data(), nullptr);
    return {xlat_map_create(table.data(), xlat_kernel_find(kernel.c_str())), xlat_map_free};
}

// Our fastest byte map to or from Latin-1 and the peer for the rest, on pieces that stay in the
// first-level cache between the two.
Call with_map_and_peer(const Task &task, const Peer &peer)
{
    const auto convert = reinterpret_cast<size_t (*)(const void *, size_t, void *)>(peer.function);
    const bool to_utf8 = task.to == "UTF-8";
    const auto map = to_utf8 ? map_between(task.from, "latin1", xlat_kernel_name())
                             : map_between("latin1", task.to, xlat_kernel_name());
    return [=](uint8_t *dst, size_t, const uint8_t *src, size_t len) {
        alignas(64) std::array<uint8_t, 8 * KIB> latin1;
        size_t written = 0;
        for (size_t at = 0, piece = 0; at < len; at += piece) {
            piece = std::min(len - at, latin1.size());
            if (to_utf8) {
                xlat_map_bytes(latin1.data(), src + at, piece, map.get());
                written += convert(latin1.data(), piece, dst + written);
            } else {
                piece -= src[at + piece - 1] >= 0xC0;
                const size_t length = convert(src + at, piece, latin1.data());
                xlat_map_bytes(dst + written, latin1.data(), length, map.get());
                written += length;
            }
        }
        return written;
    };
}

struct Row {
    const Table &table;
    const Language &language;
    size_t length; // in characters
    Task task;

    void add(const std::string &column, const std::function<Call()> &make_call) const
    {
        const std::string size = length < KIB   ? std::to_string(length)
                                 : length < MIB ? std::to_string(length / KIB) + "Ki"
                                                : std::to_string(length / MIB) + "Mi";
        const std::string name = language.name + ("," + size) + "," + task.from + ">" + task.to +
                                 (task.on_loss == XLAT_LOSS_DROP ? ",drop" : "");
        table.add(name, column, [&language = language, length = length, task = task, make_call] {
            static std::shared_ptr<Sample> sample;
            static std::tuple<const Language *, size_t, std::string, std::string> made_for;
            if (made_for != std::tuple(&language, length, task.from, task.to))
                sample = std::make_shared<Sample>(sample_of(language, length, task.from, task.to));
            made_for = {&language, length, task.from, task.to};

            const Call call = make_call();
            const auto output = std::make_shared<Bytes>(3 * sample->input.size() + 64);
            const size_t calls = std::max<size_t>(1, 4 * KIB / length);
            const auto run = [call, calls, output, &input = sample->input] {
                for (size_t i = 0; i < calls; i++)
                    call(output->data(), output->size(), input.data(), input.size());
            };
            return Work{calls * sample->input.size(), run,
                        [call] { return convert_all(call, sample->input) == sample->output; }};
        });
    }

    void add_kernels() const
    {
        for (const std::string &name : kernel_names())
            add(name, [task = task, name] { return with_kernel(task, name); });
    }

    void add_libraries_and_kernels() const
    {
        add("lib iconv", [task = task] { return with_iconv(task); });
#ifdef XLAT_HAVE_ICU
        add("lib icu", [task = task] { return with_icu(task); });
#endif
        add_kernels();
    }
};

void add_both_ways(const Table &table, const Language &language, size_t length, const char *form)
{
    Row{table, language, length, {language.page, form}}.add_libraries_and_kernels();
    Row{table, language, length, {form, language.page}}.add_libraries_and_kernels();
}

void add_unicode_table()
{
    const Table table("unicode", {"lib*"});
    for (const size_t length : {size_t{32}, 16 * KIB, 256 * KIB, 4 * MIB})
        add_both_ways(table, language("german"), length, "UTF-8");
    for (const char *name : {"russian", "greek", "euro", "french", "czech"})
        add_both_ways(table, language(name), 256 * KIB, "UTF-8");
    for (const char *name : {"german", "russian"})
        add_both_ways(table, language(name), 256 * KIB, "UTF-16LE");
    for (const Language &own : user_languages())
        add_both_ways(table, own, std::min(own.whole.size(), 4 * MIB), "UTF-8");
    Row{table, language("german"), 256 * KIB, {"UTF-8", "US-ASCII", XLAT_LOSS_DROP}}
        .add_libraries_and_kernels();
    Row{table, language("euro"), 256 * KIB, {"IBM1141", "ISO-8859-1", XLAT_LOSS_DROP}}
        .add_libraries_and_kernels();
}

// Every byte of 273 is in Latin-1. The euro of 1141 is not, so that conversion must look for it.
void add_pages_table()
{
    const Table table("pages", {"map"});
    for (const char *from : {"IBM273", "IBM1141"}) {
        const Row row{table, language("german"), 256 * KIB, {from, "ISO-8859-1"}};
        row.add("map", [task = row.task]() -> Call {
            return [map = map_between(task.from, task.to, xlat_kernel_name())](
                       uint8_t *dst, size_t, const uint8_t *src, size_t len) {
                xlat_map_bytes(dst, src, len, map.get());
                return len;
            };
        });
        row.add_kernels();
    }
}

void add_peer_table()
{
    const Table table("peers-unicode", {"map+*"});
    for (const size_t length : {16 * KIB, 256 * KIB, 4 * MIB}) {
        for (const bool to_utf8 : {true, false}) {
            const Row row{table, language("german"), length,
                          to_utf8 ? Task{"IBM273", "UTF-8"} : Task{"UTF-8", "IBM273"}};
            const std::vector<Peer> &loaded = peers(to_utf8 ? "latin1-to-utf8" : "utf8-to-latin1");
            for (const Peer &peer : loaded)
                row.add("map+" + peer.name,
                        [task = row.task, peer] { return with_map_and_peer(task, peer); });
            if (!loaded.empty())
                row.add_kernels();
        }
    }
}

void add_command(const std::string &row, const Language &language, const Task &task, Output output)
{
    const std::vector<std::string> arguments{"-f", task.from, "-t", task.to};
    add_command_row(
        row, [&language, task] { return sample_of(language, MIB, task.from, task.to); }, arguments,
        arguments, output);
}

const Suite suite([] {
    add_unicode_table();
    add_pages_table();
    add_peer_table();
    const Language &german = language("german");
    add_command("to-utf8", german, {german.page, "UTF-8"}, Output::named);
    add_command("to-utf8,stdout", german, {german.page, "UTF-8"}, Output::standard);
    add_command("from-utf8", german, {"UTF-8", german.page}, Output::named);
    for (const Language &own : user_languages())
        add_command(own.name + ",to-utf8,stdout", own, {own.page, "UTF-8"}, Output::standard);
});

} // namespace
} // namespace bench
