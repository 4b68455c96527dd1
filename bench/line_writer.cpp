#include "line_writer.h"

#include <algorithm>
#include <charconv>
#include <cstdio>
#include <cstring>

#include "base/endian.h"

namespace bench
{
namespace
{

enum : uint8_t { needs_quotes = 1, needs_iconv = 2 };
constexpr uint8_t blank = 0x40;

char *finish_number(char *out, const char *digits, size_t count, unsigned sign)
{
    size_t first = 0;
    while (first + 1 < count && digits[first] == '0')
        first++;
    *out = '-';
    out += (sign == 0xD || sign == 0xB) && digits[first] != '0';
    std::memcpy(out, digits + first, 32);
    return sign > 9 ? out + count - first : nullptr;
}

char *write_packed(char *out, const uint8_t *src, size_t length)
{
    char digits[64];
    bool valid = length > 0;
    for (size_t i = 0; i < length; i++) {
        digits[2 * i] = static_cast<char>('0' + (src[i] >> 4));
        digits[2 * i + 1] = static_cast<char>('0' + (src[i] & 15));
        valid &= src[i] <= 0x9F && ((src[i] & 15) <= 9 || i + 1 == length);
    }
    return valid ? finish_number(out, digits, 2 * length - 1, src[length - 1] & 15) : nullptr;
}

char *write_zoned(char *out, const uint8_t *src, size_t length)
{
    char digits[64];
    bool valid = length > 0;
    for (size_t i = 0; i < length; i++) {
        digits[i] = static_cast<char>('0' + (src[i] & 15));
        valid &= (src[i] & 15) <= 9 && (src[i] >= 0xF0 || i + 1 == length);
    }
    return valid ? finish_number(out, digits, length, src[length - 1] >> 4) : nullptr;
}

char *write_binary(char *out, const uint8_t *src, size_t length)
{
    const int64_t value = length == 2   ? static_cast<int16_t>(load_be16(src))
                          : length == 4 ? static_cast<int32_t>(load_be32(src))
                                        : static_cast<int64_t>(load_be64(src));
    return std::to_chars(out, out + 32, value).ptr;
}

char *write_double(char *out, const uint8_t *src)
{
    const uint64_t bits = load_be64(src);
    double value;
    std::memcpy(&value, &bits, sizeof value);
    return std::to_chars(out, out + 32, value, std::chars_format::fixed).ptr;
}

char *close(char *out, char bracket)
{
    out -= out[-1] == ',';
    *out = bracket;
    return out + 1;
}

} // namespace

LineWriter::LineWriter(const std::vector<Stretch> &record, const std::string &page, bool json)
    : json_(json), items_(items_of(record)), recode_(with_iconv({page, "UTF-8"}))
{
    for (unsigned byte = 0; byte < 256; byte++) {
        Bytes character(8);
        const auto source = static_cast<uint8_t>(byte);
        character.resize(recode_(character.data(), character.size(), &source, 1));
        of_page_[byte] = spelling_of(character);
        of_utf8_[byte] = spelling_of({source});
    }
}

LineWriter::Spelling LineWriter::spelling_of(const Bytes &character) const
{
    if (character.empty())
        return {{}, 0, needs_iconv};
    std::string text(character.begin(), character.end());
    const bool is_quoted = text.find_first_of(",\"\r\n") != std::string::npos;
    char escape[8];
    std::snprintf(escape, sizeof escape, "\\u%04x", character[0]);
    if (text == "\"" || (json_ && text == "\\"))
        text.insert(0, json_ ? "\\" : "\"");
    else if (json_ && character[0] < ' ')
        text = text == "\n" ? "\\n" : escape;
    Spelling spelling{{}, static_cast<uint8_t>(text.size()), is_quoted};
    text.copy(spelling.bytes, sizeof spelling.bytes);
    return spelling;
}

// NOLINTBEGIN(misc-no-recursion): as deep as the tables
std::vector<LineWriter::Item> LineWriter::items_of(const std::vector<Stretch> &stretches) const
{
    const auto key_of = [this](const std::string &name) {
        return json_ ? '"' + name.substr(0, name.find(' ')) + "\":" : "";
    };
    std::vector<Item> items;
    for (const Stretch &stretch : stretches) {
        for (const xlat_field &field : stretch.fields) {
            const bool is_filler = std::strcmp(field.name, "FILLER") == 0;
            items.push_back({key_of(field.name),
                             static_cast<char>(is_filler ? 0 : field.format),
                             field.length,
                             {}});
        }
        if (stretch.table.empty())
            continue;
        const Fields &first = stretch.table[0].fields;
        const std::string name =
            first.size() == 1 ? first[0].name : std::string("G") + first[0].name[1];
        items.push_back({key_of(name), 'T', 1, items_of(stretch.table)});
    }
    return items;
}

char *LineWriter::write_table(char *out, const uint8_t *&src, const Item &table) const
{
    *out++ = '[';
    for (size_t count = *src++; count > 0; count--) {
        if (table.members.size() == 1) {
            out = write_value(out, src, table.members[0]);
            src += table.members[0].length;
        } else {
            *out++ = '{';
            out = write_items(out, src, table.members);
            out = out ? close(out, '}') : nullptr;
        }
        if (!out)
            return nullptr;
        *out++ = ',';
    }
    return close(out, ']');
}

char *LineWriter::write_items(char *out, const uint8_t *&src, const std::vector<Item> &items) const
{
    for (const Item &item : items) {
        if (item.format) {
            if (json_)
                out = std::copy(item.key.begin(), item.key.end(), out);
            out = item.format == 'T' ? write_table(out, src, item) : write_value(out, src, item);
            if (!out)
                return nullptr;
            *out++ = ',';
        }
        src += item.format == 'T' ? 0 : item.length;
    }
    return out;
}
// NOLINTEND(misc-no-recursion)

char *LineWriter::write_text(char *out, const uint8_t *src, size_t length) const
{
    constexpr uint64_t blanks = 0x4040404040404040;
    while (length >= 8 && (load_le64(src + length - 8) | blanks) == blanks)
        length -= 8;
    while (length > 0 && (src[length - 1] | blank) == blank)
        length--;
    uint8_t recoded[1024];
    for (const Spelling *spellings = of_page_.data();; spellings = of_utf8_.data()) {
        char *end = out + json_;
        unsigned flags = 0;
        for (size_t i = 0; i < length; i++) {
            const Spelling spelling = spellings[src[i]];
            std::memcpy(end, &spelling, sizeof spelling);
            end += spelling.length;
            flags |= spelling.flags;
        }
        if (flags & needs_iconv) {
            length = recode_(recoded, sizeof recoded, src, length);
            src = recoded;
            continue;
        }
        if (!json_ && !flags)
            return end;
        if (!json_)
            std::memmove(out + 1, out, static_cast<size_t>(end++ - out));
        *out = *end = '"';
        return end + 1;
    }
}

inline char *LineWriter::write_value(char *out, const uint8_t *src, const Item &item) const
{
    if (item.format == XLAT_FORMAT_ALPHA)
        return write_text(out, src, item.length);
    if (item.format == XLAT_FORMAT_FIXED)
        return write_binary(out, src, item.length);
    if (item.format == XLAT_FORMAT_FLOAT)
        return write_double(out, src);
    char *end = item.format == XLAT_FORMAT_PACKED ? write_packed(out, src, item.length)
                                                  : write_zoned(out, src, item.length);
    if (!end && std::all_of(src, src + item.length, [](uint8_t byte) { return byte == blank; }))
        return std::copy_n("null", json_ ? 4 : 0, out);
    return end;
}

char *LineWriter::write(char *out, const uint8_t *&src) const
{
    *out = '{';
    out = write_items(out + json_, src, items_);
    if (out)
        out = close(json_ ? close(out, '}') : out, '\n');
    return out;
}

} // namespace bench
