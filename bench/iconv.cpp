// xlat_iconv() beside the C library's iconv(), from short strings to long text.
#include <algorithm>
#include <array>
#include <iconv.h>
#include <memory>
#include <xlat/iconv.h>

#include "languages.h"
#include "suite.h"

namespace bench
{
namespace
{

struct Interface {
    const char *name;
    decltype(&xlat_iconv_open) open;
    decltype(&xlat_iconv) convert;
    decltype(&xlat_iconv_close) close;
};

const std::array<Interface, 2> INTERFACES = {
    {{"iconv", iconv_open, iconv, iconv_close},
     {"xlat_iconv", xlat_iconv_open, xlat_iconv, xlat_iconv_close}}};

enum class Use {
    plain,
    tight,      // the output has just the room that it needs
    by_4096,    // it has 4 KiB at a time
    opens_each, // each string gets a descriptor of its own
};

struct Row {
    const Language *language;
    size_t length; // in characters
    std::string from, to;
    Use use = Use::plain;
};

// As a program's loop would; with //IGNORE, glibc also returns after each of its internal buffers.
size_t convert(const Interface &with, void *descriptor, const Bytes &input, Bytes &output,
               size_t room)
{
    char *in = reinterpret_cast<char *>(const_cast<uint8_t *>(input.data()));
    char *const start = reinterpret_cast<char *>(output.data());
    char *out = start;
    for (size_t len = input.size(), before = 0; len > 0 && len != before;) {
        before = len;
        size_t left = room;
        with.convert(descriptor, &in, &len, &out, &left);
    }
    return static_cast<size_t>(out - start);
}

// Short strings differ, and are too many for a branch predictor to learn.
std::vector<Sample> samples_of(const Row &row)
{
    const size_t count =
        std::clamp<size_t>((64 << 10) / row.length, 1, row.use == Use::opens_each ? 16 : 2048);
    const std::u16string text = compose(*row.language, count * row.length);
    const std::shared_ptr<void> reference(iconv_open(row.to.c_str(), row.from.c_str()),
                                          iconv_close);
    std::vector<Sample> samples(count);
    for (size_t i = 0; i < count; i++) {
        Sample &sample = samples[i];
        sample.input = encode(text.substr(i * row.length, row.length), row.from);
        sample.output.resize(3 * sample.input.size());
        sample.output.resize(convert(INTERFACES[0], reference.get(), sample.input, sample.output,
                                     sample.output.size()));
    }
    return samples;
}

Work work_of(const Row &row, const Interface &with)
{
    const auto samples = std::make_shared<std::vector<Sample>>(samples_of(row));
    const auto output = std::make_shared<Bytes>(12 * row.length + 4096);
    const std::shared_ptr<void> shared(with.open(row.to.c_str(), row.from.c_str()), with.close);
    const auto one = [=](const Sample &sample) {
        const size_t room = row.use == Use::tight     ? sample.output.size()
                            : row.use == Use::by_4096 ? 4096
                                                      : 3 * sample.input.size();
        if (row.use != Use::opens_each)
            return convert(with, shared.get(), sample.input, *output, room);
        const std::unique_ptr<void, int (*)(void *)> own(
            with.open(row.to.c_str(), row.from.c_str()), with.close);
        return convert(with, own.get(), sample.input, *output, room);
    };
    const auto run = [=] { std::for_each(samples->begin(), samples->end(), std::cref(one)); };
    const auto check = [=] {
        return std::all_of(samples->begin(), samples->end(), [&](const Sample &sample) {
            return one(sample) == sample.output.size() && !sample.output.empty() &&
                   std::equal(sample.output.begin(), sample.output.end(), output->begin());
        });
    };
    size_t bytes = 0;
    for (const Sample &sample : *samples)
        bytes += sample.input.size();
    return {bytes, run, check};
}

void add_row(const Row &row)
{
    static const std::array<const char *, 4> uses = {"", ",tight", ",by-4KiB", ",opens-each"};
    std::string to = row.to; // a slash would split the cell's name
    if (const size_t at = to.find("//"); at != std::string::npos)
        to.replace(at, 2, ",");
    const std::string size =
        row.length < 1024 ? std::to_string(row.length) : std::to_string(row.length >> 10) + "Ki";
    const std::string name =
        row.language->name + "," + size + "," + row.from + ">" + to + uses.at(size_t(row.use));
    const Table table("iconv", {"iconv"});
    for (const Interface &with : INTERFACES)
        table.add(name, with.name, [row, with] { return work_of(row, with); });
}

void add_both_ways(const Language &language, size_t length, const char *other, Use use = Use::plain)
{
    add_row({&language, length, language.page, other, use});
    add_row({&language, length, other, language.page, use});
}

const Suite suite([] {
    const size_t long_text = 256 << 10;
    const Language &german = language("german");
    for (const size_t length : {size_t{4}, size_t{16}, size_t{64}, size_t{1024}, long_text})
        add_both_ways(german, length, "UTF-8");
    add_both_ways(german, 16, "UTF-8", Use::tight);
    add_both_ways(german, long_text, "UTF-8", Use::by_4096);
    add_row({&german, 64, german.page, "UTF-8", Use::opens_each});
    for (const size_t length : {size_t{16}, long_text}) {
        add_both_ways(language("russian"), length, "UTF-8");
        add_both_ways(german, length, "UTF-16LE");
        add_row({&german, length, german.page, "ISO-8859-1"});
        add_row({&german, length, "UTF-8", "UTF-16LE"});
        add_row({&german, length, "UTF-16LE", "UTF-8"});
        add_row({&german, length, "UTF-8", "US-ASCII//IGNORE"});
        add_row({&german, length, "UTF-8", "US-ASCII//TRANSLIT"});
    }
    for (const Language &own : user_languages())
        add_both_ways(own, std::min(own.whole.size(), long_text), "UTF-8");
});

} // namespace
} // namespace bench
