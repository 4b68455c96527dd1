#include "inputs.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iconv.h>
#include <memory>
#include <xlat/tables.h>

#include "suite.h"

namespace bench
{
namespace
{

constexpr uintmax_t MOST_TEXT = 64 << 20;

std::vector<UserText> texts;
std::vector<UserTable> tables;

Bytes read_text(const std::string &path)
{
    std::error_code error;
    const uintmax_t size = std::filesystem::file_size(path, error);
    if (error)
        fail(path + ": " + error.message());
    if (size == 0 || size > MOST_TEXT)
        fail(path + ": --text takes 1 byte to 64 MiB");
    Bytes bytes(size);
    if (!std::ifstream(path, std::ios::binary)
             .read(reinterpret_cast<char *>(bytes.data()), static_cast<std::streamsize>(size)))
        fail(path + ": " + std::strerror(errno));
    return bytes;
}

bool continues_utf8(uint8_t byte)
{
    return (byte & 0xC0) == 0x80;
}

size_t count_characters(const Bytes &utf8)
{
    return utf8.size() - std::count_if(utf8.begin(), utf8.end(), continues_utf8);
}

struct Converted {
    Bytes bytes;
    size_t losses = 0; // each became '?'
};

Converted convert(Bytes input, const std::string &from, const std::string &to)
{
    iconv_t opened = iconv_open(to.c_str(), from.c_str());
    if (reinterpret_cast<intptr_t>(opened) == -1)
        fail("iconv cannot convert " + from + " to " + to + "; iconv -l lists its pages");
    const std::shared_ptr<void> converter(opened, iconv_close);

    Converted result{Bytes(4 * input.size() + 16)};
    char *in = reinterpret_cast<char *>(input.data());
    char *out = reinterpret_cast<char *>(result.bytes.data());
    size_t left = input.size();
    size_t room = result.bytes.size();
    for (; iconv(opened, &in, &left, &out, &room) == SIZE_MAX; result.losses++) {
        if (errno == E2BIG)
            fail("the text grows too much in " + to);
        if (to == "UTF-8" && room > 0) {
            in++, left--;
            *out++ = '?', room--;
        } else {
            while (left > 1 && continues_utf8(in[1]))
                in++, left--;
            *in = '?';
        }
    }
    iconv(opened, nullptr, nullptr, &out, &room);
    result.bytes.resize(result.bytes.size() - room);
    return result;
}

// Rows are told apart by their names.
template <typename Input> std::string row_name(const std::string &path, const Input &earlier)
{
    std::string name = std::filesystem::path(path).filename();
    while (std::any_of(earlier.begin(), earlier.end(),
                       [&](const auto &input) { return input.name == name; }))
        name += '\'';
    return name;
}

} // namespace

const std::vector<UserText> &user_texts()
{
    return texts;
}

const std::vector<UserTable> &user_tables()
{
    return tables;
}

void load_text(const std::string &argument)
{
    std::error_code ignored;
    const size_t colon =
        std::filesystem::exists(argument, ignored) ? std::string::npos : argument.rfind(':');
    const std::string path = argument.substr(0, colon);
    const std::string page = colon == std::string::npos ? "IBM037" : argument.substr(colon + 1);

    Bytes bytes = read_text(path);
    if (convert(bytes, "UTF-8", "UTF-8").losses == 0) {
        Converted encoded = convert(bytes, "UTF-8", page);
        if (encoded.losses > count_characters(bytes) / 20)
            fail(path + ": " + page + " lacks " + std::to_string(encoded.losses) +
                 " of its characters; name its page, as in --text " + path + ":IBM939");
        bytes = std::move(encoded.bytes);
    }
    Bytes utf8 = convert(bytes, page, "UTF-8").bytes;
    const bool single_byte = count_characters(utf8) == bytes.size();
    texts.push_back({row_name(path, texts), page, single_byte, std::move(bytes), std::move(utf8)});
}

void load_table(const std::string &path)
{
    xlat_table loaded;
    xlat_table_info info{};
    info.one_way = true;
    xlat_error error;
    xlat_status status = xlat_table_load(&loaded, &info, path.c_str(), &error);
    if (status == XLAT_ERR_AMBIGUOUS) {
        info.client = XLAT_CLIENT_EBCDIC;
        status = xlat_table_load(&loaded, &info, path.c_str(), &error);
    }
    char line[XLAT_ERROR_TEXT_SIZE];
    if (status != XLAT_OK)
        fail(xlat_error_format(&error, line, sizeof line));
    UserTable table{row_name(path, tables), {}};
    std::copy_n(loaded.to_server, table.table.size(), table.table.begin());
    tables.push_back(table);
}

} // namespace bench
