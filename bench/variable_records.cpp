#include "variable_records.h"

#include <algorithm>
#include <cstring>
#include <map>
#include <random>

#include "base/endian.h"
#include "suite.h"

namespace bench
{
namespace
{

constexpr size_t rdw_size = 4;
constexpr uint8_t first_letter = 0xC1;

// From words such as "AA 8 A".
Fields fields_of(std::initializer_list<const char *> words)
{
    Fields fields;
    for (const char *word : words)
        fields.push_back(
            make_field(word, std::strtoul(word + 3, nullptr, 10), word[std::strlen(word) - 1]));
    return fields;
}

std::string name_of(const xlat_field &field)
{
    return {field.name, 2};
}

std::string element_of(const xlat_field &field)
{
    return name_of(field) + "," + std::to_string(field.length) + "," +
           static_cast<char>(field.format);
}

// A table of one field is an MU field, and any other a periodic group.
std::string fdt_of(const std::vector<Stretch> &stretches, const std::string &level,
                   const std::string &option = "")
{
    std::string text;
    for (const Stretch &stretch : stretches) {
        for (const xlat_field &field : stretch.fields)
            text.append(level).append(",").append(element_of(field)).append(option).append("\n");
        if (stretch.table.empty())
            continue;
        const Fields &first = stretch.table[0].fields;
        if (first.size() == 1)
            text += fdt_of(stretch.table, level, ",MU");
        else
            text += std::string("1,G") + first[0].name[1] + ",PE\n" + fdt_of(stretch.table, "2");
    }
    return text;
}

std::string picture_of(const xlat_field &field)
{
    const size_t length = field.length;
    switch (field.format) {
    case XLAT_FORMAT_PACKED:
        return "S9(" + std::to_string(2 * length - 1) + ") COMP-3";
    case XLAT_FORMAT_UNPACKED:
        return "S9(" + std::to_string(length) + ")";
    case XLAT_FORMAT_FIXED:
        return "S9(" + std::to_string(2 * length) + ") COMP-5";
    default:
        return "X(" + std::to_string(length) + ")";
    }
}

VariableFile copybook_file(const std::vector<Fields> &records)
{
    VariableFile file{XLAT_LAYOUT_COPYBOOK, "", {}, {}};
    for (const Fields &fields : records) {
        const char letter = static_cast<char>('A' + file.kinds.size());
        file.definition += std::string("01 KIND-") + letter + ".\n";
        for (const xlat_field &field : fields)
            file.definition += "05 F-" + name_of(field) + " PIC " + picture_of(field) + ".\n";
        if (records.size() > 1)
            file.uses.push_back(std::string("KIND-") + letter + ":F-AA=" + letter);
        file.kinds.push_back({{fields}});
    }
    return file;
}

// Its letters are all ASCII, so that each text fits its field in UTF-8 too.
Bytes pool_of(const Fields &fields, size_t count)
{
    Bytes pool = mainframe_records(fields, count);
    for (size_t at = 0, i = 0; at < pool.size(); at += fields[i++ % fields.size()].length) {
        if (fields[i % fields.size()].format == XLAT_FORMAT_ALPHA)
            std::replace(&pool[at], &pool[at] + fields[i % fields.size()].length, 0xDC, 0xA4);
    }
    return pool;
}

// Takes each field's values from a pool, at random.
void append_stretches(Bytes &file, const std::vector<Stretch> &stretches, std::mt19937 &random,
                      std::map<const Stretch *, Bytes> &pools)
{
    constexpr size_t pool_size = 512;
    for (const Stretch &stretch : stretches) {
        const size_t length = record_length(stretch.fields);
        Bytes &pool = pools[&stretch];
        if (pool.empty() && length > 0)
            pool = pool_of(stretch.fields, pool_size);
        const uint8_t *values = pool.data() + random() % pool_size * length;
        file.insert(file.end(), values, values + length);
        if (stretch.table.empty())
            continue;
        file.push_back(random() % 6);
        for (size_t count = file.back(); count > 0; count--)
            append_stretches(file, stretch.table, random, pools);
    }
}

} // namespace

VariableFile employees_file()
{
    const std::vector<Stretch> record = {
        {fields_of({"AA 8 A", "AC 20 A", "AE 20 A", "AD 20 A", "AF 1 A", "AG 1 A", "AH 4 P"}),
         {{fields_of({"AI 20 A"})}}},
        {fields_of({"AJ 20 A", "AK 10 A", "AL 3 A", "AN 6 A", "AM 15 A", "AO 6 A", "AP 25 A"}),
         {{fields_of({"AR 3 A", "AS 5 P"}), {{fields_of({"AT 5 P"})}}}}},
        {fields_of({"AU 2 U", "AV 2 U"}), {{fields_of({"AX 8 U", "AY 8 U"})}}},
        {{}, {{fields_of({"AZ 3 A"})}}}};
    return {XLAT_LAYOUT_FDT, fdt_of(record, "1"), {}, {record}};
}

VariableFile three_types_file()
{
    return copybook_file({
        fields_of({"AA 1 A", "AB 8 U", "AC 30 A", "AD 30 A", "AE 20 A", "AF 10 A", "AG 20 A",
                   "AH 8 U", "AI 6 P"}),
        fields_of({"AA 1 A", "AB 8 U", "BA 4 F", "BB 12 A", "BC 40 A", "BD 3 P", "BE 6 P", "BF 8 U",
                   "BG 2 F"}),
        fields_of(
            {"AA 1 A", "AB 8 U", "CA 4 F", "CB 7 P", "CC 3 A", "CD 8 U", "CE 22 A", "CF 8 A"}),
    });
}

VariableFile short_records_file()
{
    Fields fields = fields_of({"AA 4 A", "AB 2 P", "AC 2 P", "AD 2 P"});
    VariableFile file = copybook_file({fields});
    for (fields.pop_back(); !fields.empty(); fields.pop_back())
        file.kinds.push_back({{fields}});
    return file;
}

std::shared_ptr<xlat_layout> layout_of(const VariableFile &file, xlat_purpose purpose)
{
    std::vector<const char *> uses;
    uses.reserve(file.uses.size());
    for (const std::string &use : file.uses)
        uses.push_back(use.c_str());
    xlat_layout_options options{};
    options.kind = file.kind;
    options.purpose = purpose;
    options.uses = uses.data();
    options.use_count = uses.size();
    xlat_layout *layout = nullptr;
    xlat_error error;
    if (xlat_layout_read(&layout, file.definition.data(), file.definition.size(), &options,
                         &error) != XLAT_OK)
        fail(error.cause);
    return {layout, xlat_layout_free};
}

Bytes variable_records(const VariableFile &file, size_t size)
{
    std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp): the same data on every run
    std::map<const Stretch *, Bytes> pools;
    Bytes bytes;
    while (bytes.size() < size) {
        const size_t start = bytes.size();
        const size_t kind = random() % file.kinds.size();
        bytes.resize(start + rdw_size);
        append_stretches(bytes, file.kinds[kind], random, pools);
        if (file.says_its_kind())
            bytes[start + rdw_size] = first_letter + kind;
        store_be16(&bytes[start], bytes.size() - start);
    }
    return bytes;
}

FieldWalk::FieldWalk(const VariableFile &file) : says_its_kind_(file.says_its_kind())
{
    for (const std::vector<Stretch> &kind : file.kinds)
        kinds_.push_back(parts_of(kind));
}

std::vector<FieldWalk::Part> FieldWalk::parts_of(const std::vector<Stretch> &stretches)
{
    std::vector<Part> parts;
    parts.reserve(stretches.size());
    for (const Stretch &stretch : stretches)
        parts.push_back(
            {PerFieldLoop(stretch.fields), record_length(stretch.fields), parts_of(stretch.table)});
    return parts;
}

bool FieldWalk::walk(const std::vector<Part> &parts, uint8_t *dst, const uint8_t *src, size_t &at,
                     size_t end)
{
    for (const Part &part : parts) {
        if (at + part.length + !part.table.empty() > end ||
            !part.loop.convert(dst + at, src + at, 1))
            return false;
        at += part.length;
        if (part.table.empty())
            continue;
        size_t count = dst[at] = src[at];
        at++;
        const Part &first = part.table[0];
        if (first.table.empty()) {
            if (at + count * first.length > end || !first.loop.convert(dst + at, src + at, count))
                return false;
            at += count * first.length;
            continue;
        }
        for (; count > 0; count--) {
            if (!walk(part.table, dst, src, at, end))
                return false;
        }
    }
    return true;
}

bool FieldWalk::convert(uint8_t *dst, const uint8_t *src, size_t size) const
{
    size_t at = 0;
    while (at + rdw_size < size) {
        const size_t length = load_be16(src + at);
        const size_t end = at + length;
        std::memcpy(dst + at, src + at, rdw_size);
        at += rdw_size;
        size_t kind = says_its_kind_ ? src[at] - first_letter : 0;
        while (!says_its_kind_ && kind + 1 < kinds_.size() &&
               rdw_size + kinds_[kind][0].length != length)
            kind++;
        if (end > size || kind >= kinds_.size() || !walk(kinds_[kind], dst, src, at, end) ||
            at != end)
            return false;
    }
    return at == size;
}

} // namespace bench
