#include "per_field.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <random>
#include <xlat/pages.h>

#include "base/endian.h"
#include "suite.h"

namespace bench
{
namespace
{

// The new sign or zone for each old one, or 0 if that is invalid.
constexpr std::array<uint8_t, 16> packed_signs = {0, 0, 0,   0,   0,   0,   0,   0,
                                                  0, 0, 0xC, 0xD, 0xC, 0xD, 0xC, 0xC};
constexpr std::array<uint8_t, 16> zones = {0, 0, 0,    0,    0,    0,    0,    0,
                                           0, 0, 0x30, 0x70, 0x30, 0x70, 0x30, 0x30};

inline bool packed(uint8_t *dst, const uint8_t *src, size_t length)
{
    for (size_t i = 0; i + 1 < length; i++) {
        const uint8_t digits = src[i];
        if (digits > 0x9F || (digits & 15) > 9)
            return false;
        dst[i] = digits;
    }
    const uint8_t last = src[length - 1];
    const uint8_t sign = packed_signs[last & 15];
    dst[length - 1] = (last & 0xF0) | sign;
    return last <= 0x9F && sign != 0;
}

inline bool unpacked(uint8_t *dst, const uint8_t *src, size_t length)
{
    for (size_t i = 0; i + 1 < length; i++) {
        const uint8_t digit = src[i] - 0xF0;
        if (digit > 9)
            return false;
        dst[i] = 0x30 | digit;
    }
    const uint8_t last = src[length - 1];
    const uint8_t zone = zones[last >> 4];
    dst[length - 1] = zone | (last & 15);
    return (last & 15) <= 9 && zone != 0;
}

inline void binary(uint8_t *dst, const uint8_t *src, size_t length)
{
    if (length == 4)
        return store_le32(dst, load_be32(src));
    if (length == 2)
        return store_le16(dst, load_be16(src));
    if (length == 8)
        return store_le64(dst, load_be64(src));
    for (size_t i = 0; i < length; i++)
        dst[i] = src[length - 1 - i];
}

// The value of a fraction's last bit, for each first byte. A table and the CPU's own rounding beat
// shifting by far, and are exact as long as nobody has changed the rounding mode.
using Units = std::array<double, 256>;

Units ibm_units(int fraction_bits) noexcept
{
    Units units;
    for (int first = 0; first < 256; first++)
        units[first] = std::ldexp(first < 128 ? 1 : -1, 4 * (first % 128 - 64) - fraction_bits);
    return units;
}

const Units single_units = ibm_units(24);
const Units double_units = ibm_units(56);

inline bool single(uint8_t *dst, const uint8_t *src)
{
    const uint32_t ibm = load_be32(src);
    const auto value = static_cast<float>((ibm & 0xFFFFFF) * single_units[ibm >> 24]);
    std::memcpy(dst, &value, sizeof value);
    return std::isfinite(value);
}

inline void double_length(uint8_t *dst, const uint8_t *src)
{
    const uint64_t ibm = load_be64(src);
    const auto fraction = static_cast<int64_t>(ibm << 8 >> 8);
    const double value = static_cast<double>(fraction) * double_units[ibm >> 56];
    std::memcpy(dst, &value, sizeof value);
}

inline bool floats(uint8_t *dst, const uint8_t *src, size_t length, size_t count)
{
    if (length == 8) {
        for (size_t i = 0; i < count; i++)
            double_length(dst + 8 * i, src + 8 * i);
        return true;
    }
    for (size_t i = 0; i < count; i++) {
        if (!single(dst + 4 * i, src + 4 * i))
            return false;
    }
    return true;
}

void fill_field(uint8_t *bytes, const xlat_field &field, std::mt19937 &random)
{
    static const uint8_t text[] = {0x40, 0x40, 0x40, 0xC1, 0xC5, 0xD4, 0xE2, 0x81,
                                   0x85, 0x95, 0x99, 0xA3, 0xF1, 0x4B, 0x60, 0xDC};
    const uint32_t sign = 0xC + random() % 2;
    for (size_t i = 0; i < field.length; i++) {
        const bool last = i + 1 == field.length;
        const uint32_t digit = random() % 10;
        if (field.format == XLAT_FORMAT_ALPHA)
            bytes[i] = text[random() % sizeof text];
        else if (field.format == XLAT_FORMAT_PACKED)
            bytes[i] = digit << 4 | (last ? sign : random() % 10);
        else if (field.format == XLAT_FORMAT_UNPACKED)
            bytes[i] = (last ? sign : 0xF) << 4 | digit;
        else
            bytes[i] = random();
    }
    if (field.format == XLAT_FORMAT_FLOAT) {
        bytes[0] = (bytes[0] & 0x8F) + 0x38;
        bytes[1] = 0x10 + random() % 0xF0;
    }
}

// Words and then blanks, with only F as the sign of an unsigned number.
void fill_plain_field(uint8_t *bytes, const xlat_field &field, std::mt19937 &random)
{
    fill_field(bytes, field, random);
    uint8_t &last = bytes[field.length - 1];
    if (field.name[0] != 'S' && field.format == XLAT_FORMAT_PACKED)
        last |= 0x0F;
    if (field.name[0] != 'S' && field.format == XLAT_FORMAT_UNPACKED)
        last |= 0xF0;
    if (field.format != XLAT_FORMAT_ALPHA)
        return;
    std::replace(bytes, &last + 1, 0xDC, 0xA4);
    if (field.length >= 50)
        std::fill(bytes + 8 + random() % (field.length / 2), &last + 1, 0x40);
}

RecordSample generated_sample(const std::string &name, const Fields &fields)
{
    const auto make = [fields] {
        std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp): the same data on every run
        Bytes records(usual_records_size / record_length(fields) * record_length(fields));
        for (size_t at = 0, i = 0; at < records.size(); at += fields[i++ % fields.size()].length)
            fill_plain_field(&records[at], fields[i % fields.size()], random);
        return records;
    };
    return {name, fields, make};
}

} // namespace

xlat_field make_field(const char *name, size_t length, char format)
{
    xlat_field made{};
    made.name = name;
    made.length = length;
    made.format = static_cast<xlat_format>(format);
    return made;
}

Fields employee_fields()
{
    return {
        make_field("AA", 8, 'A'),  // personnel number
        make_field("AB", 4, 'F'),  // sequence number
        make_field("AC", 20, 'A'), // first name
        make_field("AD", 20, 'A'), // middle name
        make_field("AE", 20, 'A'), // surname
        make_field("AF", 1, 'A'),  // marital status
        make_field("AG", 1, 'A'),  // sex
        make_field("AH", 8, 'U'),  // date of birth
        make_field("AI", 20, 'A'), // street
        make_field("AJ", 20, 'A'), // city
        make_field("AK", 10, 'A'), // postcode
        make_field("AL", 3, 'A'),  // country
        make_field("AM", 6, 'U'),  // area code
        make_field("AN", 15, 'A'), // telephone
        make_field("AO", 6, 'A'),  // department
        make_field("AP", 2, 'B'),  // grade
        make_field("AQ", 25, 'A'), // job title
        make_field("AR", 3, 'A'),  // currency
        make_field("AS", 5, 'P'),  // salary
        make_field("AT", 5, 'P'),  // bonus
        make_field("AU", 8, 'G'),  // share of full time
        make_field("AV", 2, 'U'),  // leave due
        make_field("AW", 2, 'U'),  // leave taken
        make_field("AX", 8, 'U'),  // date of entry
        make_field("AY", 8, 'B'),  // time of the last change
    };
}

std::vector<RecordSample> dalytran_samples()
{
    const Fields fields = {make_field("ID", 16, 'A'),           make_field("TYPE", 2, 'A'),
                           make_field("CATEGORY", 4, 'U'),      make_field("ORIGIN", 10, 'A'),
                           make_field("DESCRIPTION", 100, 'A'), make_field("SUM", 11, 'U'),
                           make_field("MERCHANT", 9, 'U'),      make_field("NAME", 50, 'A'),
                           make_field("CITY", 50, 'A'),         make_field("ZIP", 10, 'A'),
                           make_field("CARD", 16, 'A'),         make_field("MADE", 26, 'A'),
                           make_field("PROCESSED", 26, 'A'),    make_field("FILLER", 20, 'A')};
    const size_t length = record_length(fields);
    std::vector<RecordSample> samples = {generated_sample("transactions", fields)};
    for (const UserText &text : user_texts()) {
        Bytes result(text.bytes.size());
        if (result.size() % length == 0 &&
            PerFieldLoop(fields).convert(result.data(), text.bytes.data(), result.size() / length))
            samples.push_back({text.name, fields, [&text] { return text.bytes; }});
    }
    return samples;
}

RecordSample ledger_sample()
{
    return generated_sample("ledger", {make_field("ACCOUNT", 10, 'U'), make_field("BOOKED", 5, 'P'),
                                       make_field("CURRENCY", 3, 'A'), make_field("SUM", 7, 'P'),
                                       make_field("SURCHARGE", 9, 'U'), make_field("BATCH", 4, 'F'),
                                       make_field("REFERENCE", 12, 'A'), make_field("LINE", 2, 'B'),
                                       make_field("SUBTOTAL", 9, 'U')});
}

size_t record_length(const Fields &fields)
{
    size_t length = 0;
    for (const xlat_field &each : fields)
        length += each.length;
    return length;
}

std::string format_buffer(const Fields &fields)
{
    std::string text;
    for (const xlat_field &each : fields) {
        text += std::string(each.name) + "," + std::to_string(each.length) + ",";
        text += {static_cast<char>(each.format), &each == &fields.back() ? '.' : ','};
    }
    return text;
}

std::vector<uint8_t> mainframe_records(const Fields &fields, size_t count)
{
    std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp): the same data on every run
    std::vector<uint8_t> records(count * record_length(fields));
    size_t at = 0;
    while (at < std::min<size_t>(records.size(), 1 << 20)) {
        for (const xlat_field &each : fields) {
            fill_field(&records[at], each, random);
            at += each.length;
        }
    }
    for (; at < records.size(); at *= 2) // the rest repeats, which is quicker to make
        std::memcpy(&records[at], records.data(), std::min(at, records.size() - at));
    return records;
}

xlat_plan_options mainframe_to_pc()
{
    static uint8_t table[256];
    const xlat_page *from = nullptr;
    const xlat_page *to = nullptr;
    if (xlat_page_find(&from, "ibm037", nullptr) != XLAT_OK ||
        xlat_page_find(&to, "latin1", nullptr) != XLAT_OK)
        fail("a code page is missing");
    xlat_page_map(from, to, table, nullptr);
    xlat_plan_options options{};
    options.from.ebcdic = true;
    options.table = table;
    return options;
}

PerFieldLoop::PerFieldLoop(const Fields &fields) : table_(mainframe_to_pc().table)
{
    for (const xlat_field &each : fields) {
        if (each.format == XLAT_FORMAT_FLOAT && !items_.empty() &&
            items_.back().format == each.format && items_.back().length == each.length)
            items_.back().count++;
        else
            items_.push_back({each.format, static_cast<uint32_t>(each.length), 1});
    }
}

bool PerFieldLoop::convert(uint8_t *dst, const uint8_t *src, size_t count) const
{
    const uint8_t *const table = table_;
    for (; count > 0; count--) {
        for (const Item item : items_) {
            bool valid = true;
            switch (item.format) {
            case XLAT_FORMAT_ALPHA:
                for (size_t i = 0; i < item.length; i++)
                    dst[i] = table[src[i]];
                break;
            case XLAT_FORMAT_PACKED:
                valid = packed(dst, src, item.length);
                break;
            case XLAT_FORMAT_UNPACKED:
                valid = unpacked(dst, src, item.length);
                break;
            case XLAT_FORMAT_BINARY:
            case XLAT_FORMAT_FIXED:
                binary(dst, src, item.length);
                break;
            case XLAT_FORMAT_FLOAT:
                valid = floats(dst, src, item.length, item.count);
                break;
            default:
                std::memcpy(dst, src, item.length);
            }
            if (!valid)
                return false;
            dst += size_t{item.length} * item.count;
            src += size_t{item.length} * item.count;
        }
    }
    return true;
}

} // namespace bench
