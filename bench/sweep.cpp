// The command over each kind of page, text and record, beside dd: a cliff shows as a low row.
#include <random>

#include "languages.h"
#include "suite.h"

namespace bench
{
namespace
{

constexpr size_t UNIT = 128 << 10; // characters or bytes: more than a branch predictor learns

void add_text(const std::string &name, const std::string &from, const std::string &to)
{
    add_sweep_row("text," + name + "," + from + ">" + to,
                  [=] { return sample_of(language(name), UNIT, from, to); },
                  {"-f", from, "-t", to});
}

void add_text_both_ways(const std::string &name, const std::string &page, const std::string &other)
{
    add_text(name, page, other);
    add_text(name, other, page);
}

void append(Bytes &bytes, const Bytes &more)
{
    bytes.insert(bytes.end(), more.begin(), more.end());
}

struct Records {
    std::string kind;
    const char *language; // of the names; null for plain ASCII
    std::string from, to;
    bool blanks = false; // one record in 30 has a blank number
};

const char *const CUSTOMER = "AA,8,U,AB,40,A,AC,5,P,AD,47,A.";

// One side's file. A name has 12 characters, so it fits its field in any encoding.
Bytes customers(const Records &records, const std::string &encoding, bool is_input)
{
    const size_t count = UNIT / 100;
    const std::u16string names = records.language ? compose(language(records.language), 12 * count)
                                                  : std::u16string(12 * count, u'n');
    const uint8_t blank = encode(u" ", encoding)[0];
    const uint8_t zero = encode(u"0", encoding)[0];
    Bytes street = encode(u"12 Station Road, Springfield", encoding);
    street.resize(47, blank);
    std::mt19937 random(1);
    Bytes file;
    for (size_t i = 0; i < count; i++) {
        const bool empty = records.blanks && random() % 30 == 0;
        for (size_t digit = 0; digit < 8; digit++)
            file.push_back(!empty ? uint8_t(zero + random() % 10) : is_input ? blank : zero);
        if (zero == 0xF0 && !empty)
            file.back() &= 0xCF; // the plus sign
        Bytes name = encode(names.substr(12 * i, 12), encoding);
        name.resize(40, blank);
        append(file, name);
        append(file, {0x00, 0x12, 0x34, 0x56, 0x7C});
        append(file, street);
    }
    return file;
}

void add_records(const Records &records)
{
    add_sweep_row("records," + records.kind + "," + records.from + ">" + records.to,
                  [records] {
                      return Sample{customers(records, records.from, true),
                                    customers(records, records.to, false)};
                  },
                  {"records", "-s", "--plus-sign", "c", "-f", records.from, "-t", records.to,
                   "--format", CUSTOMER, "--on-invalid", records.blanks ? "zero" : "fail"});
}

// Records of 4, 7 or 10 bytes, in no order.
Sample short_records()
{
    const Bytes mainframe = {0xC1, 0xC2, 0x12, 0x3C, 0x81, 0x82, 0x83, 0xF1, 0xF2, 0xF3};
    const Bytes pc = {'A', 'B', 0x12, 0x3C, 'a', 'b', 'c', '1', '2', '3'};
    std::mt19937 random(1);
    Sample sample;
    while (sample.input.size() < UNIT) {
        const ptrdiff_t length = 4 + 3 * ptrdiff_t(random() % 3);
        const Bytes descriptor = {0, uint8_t(length + 4), 0, 0};
        append(sample.input, descriptor);
        append(sample.input, {mainframe.begin(), mainframe.begin() + length});
        append(sample.output, descriptor);
        append(sample.output, {pc.begin(), pc.begin() + length});
    }
    return sample;
}

const Suite suite([] {
    add_text_both_ways("german", "IBM273", "ISO-8859-1");
    add_text_both_ways("german", "IBM273", "UTF-16LE");
    for (const char *name : {"german", "euro", "french", "czech", "russian"})
        add_text_both_ways(name, language(name).page, "UTF-8");
#ifdef XLAT_HAVE_ICU
    add_text_both_ways("czech", "IBM1153", "UTF-8");
    add_text_both_ways("thai", "IBM1160", "UTF-8");
    add_text_both_ways("japanese", "IBM939", "UTF-8");
    add_text("japanese", "IBM939", "Shift_JIS");
#endif

    add_records({"german", "german", "IBM273", "ISO-8859-1"});
    add_records({"blank-numbers", "german", "IBM273", "ISO-8859-1", true});
    add_records({"ascii", nullptr, "IBM273", "UTF-8"});
    add_records({"german", "german", "IBM273", "UTF-8"});
    add_records({"german", "german", "UTF-8", "IBM273"});
    add_records({"russian", "russian", "IBM1025", "UTF-8"});
#ifdef XLAT_HAVE_ICU
    add_records({"czech", "czech", "IBM1153", "UTF-8"});
    add_records({"japanese", "japanese", "IBM939", "UTF-8"});
#endif
    add_sweep_row("records,short-rdw,IBM037>ISO-8859-1", short_records,
                  {"records", "-f", "IBM037", "-t", "ISO-8859-1", "--framing", "rdw",
                   "--allow-short", "--format", "AA,2,A,AB,2,P,AC,3,A,AD,3,U."});
});

} // namespace
} // namespace bench
