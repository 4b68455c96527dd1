// The command on text data sets, beside dd doing the same, and beside dd only copying.
#include <algorithm>
#include <random>

#include "languages.h"
#include "suite.h"

namespace bench
{
namespace
{

constexpr size_t LINES = 16384; // more than a branch predictor learns

struct DataSet {
    const char *language; // null for plain ASCII
    std::string page, other;
    size_t lrecl; // 0 for RDWs
    size_t longest = 72;
};

// From records in the page to lines in the other encoding.
Sample sample_of(const DataSet &set)
{
    const Language english = {"english", "IBM037", u"etaoinshrdlu", u"'", 0};
    const std::u16string words = compose(set.language ? language(set.language) : english, 1 << 16);
    std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp): the same data on every run
    Sample sample;
    std::u16string lines;
    for (size_t i = 0; i < LINES; i++) {
        std::u16string line =
            words.substr(random() % (words.size() - set.longest), random() % (set.longest + 1));
        std::replace(line.begin(), line.end(), u'\n', u' ');
        line.erase(line.find_last_not_of(u' ') + 1);
        lines += line + u'\n';
    }
    sample.output = encode(lines, set.other);
    const Bytes host = encode(lines, set.page);
    for (auto line = host.begin(); line != host.end();) {
        const auto end = std::find(line, host.end(), 0x25);
        const size_t length = static_cast<size_t>(end - line);
        if (set.lrecl == 0)
            sample.input.insert(sample.input.end(), {0, uint8_t(length + 4), 0, 0});
        sample.input.insert(sample.input.end(), line, end);
        sample.input.insert(sample.input.end(), set.lrecl ? set.lrecl - length : 0, 0x40);
        line = end + 1;
    }
    return sample;
}

void add_both_ways(const std::string &name, const DataSet &set)
{
    using Words = std::vector<std::string>;
    const std::string option = set.lrecl ? "lrecl" : "framing";
    const std::string value = set.lrecl ? std::to_string(set.lrecl) : "rdw";
    const bool suits_dd = !set.language && set.lrecl;
    add_data_set_row(
        name + ">lines," + set.other, [=] { return sample_of(set); },
        {"-f", set.page, "-t", set.other, "--" + option, value},
        suits_dd ? Words{"conv=ascii,unblock", "cbs=" + value} : Words{});
    add_data_set_row(
        "lines," + set.other + ">" + name,
        [=] {
            const Sample sample = sample_of(set);
            return Sample{sample.output, sample.input};
        },
        {"-f", set.other, "-t", set.page, "--to-" + option, value},
        suits_dd ? Words{"conv=ebcdic,block", "cbs=" + value} : Words{});
}

const Suite suite([] {
    add_both_ways("cards", {nullptr, "IBM037", "ISO-8859-1", 80});
    add_both_ways("cards", {nullptr, "IBM037", "UTF-8", 80});
    add_both_ways("listing", {nullptr, "IBM037", "UTF-8", 133, 133});
    add_both_ways("rdw", {nullptr, "IBM037", "UTF-8", 0});
    add_both_ways("german-cards", {"german", "IBM273", "UTF-8", 80});
    add_both_ways("german-cards", {"german", "IBM273", "UTF-16LE", 80});
#ifdef XLAT_HAVE_ICU
    add_both_ways("japanese-cards", {"japanese", "IBM939", "UTF-8", 80, 26});
#endif
});

} // namespace
} // namespace bench
