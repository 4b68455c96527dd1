#include "languages.h"

#include <array>
#include <iconv.h>
#include <random>
#include <xlat/pages.h>

#include "inputs.h"
#include "suite.h"

namespace bench
{
namespace
{

// The bytes on which iconv's table differs from ours become blanks, since every result is checked.
std::u16string agreed_text(const UserText &text, const xlat_page *page)
{
    std::array<char16_t, 256> characters{};
    for (unsigned byte = 0; byte < 256; byte++) {
        const Bytes theirs = recode({uint8_t(byte)}, text.page, "UTF-16BE");
        const int32_t ours = xlat_page_decode(page, uint8_t(byte));
        const bool agreed = theirs.size() == 2 && (theirs[0] << 8 | theirs[1]) == ours;
        characters[byte] = agreed ? char16_t(ours) : u' ';
    }
    std::u16string result;
    for (const uint8_t byte : text.bytes)
        result += characters[byte];
    return result;
}

} // namespace

const Language &language(const std::string &name)
{
    static const std::u16string latin = u"eeeeennniiisssrrraaattddhhuullcgmobwfkzpvENSDA";
    static const std::vector<Language> all = {
        {"german", "IBM273", latin, u"äääüüüöößÄÖÜ", 30},
        {"euro", "IBM1141", latin + u"ä", u"€", 10},
        {"french", "windows-1252", latin, u"ééééééèàêç’’œ", 45},
        {"czech", "IBM870", latin, u"ááííéýěěčřžšů", 120},
        {"russian", "IBM1025", u"ооооеееаааииннттссррввллкмдпуяыьгзбчйхжшюцщэёПВС", u"№", 0},
        {"greek", "IBM875", u"αααοοοιιεεττσννηυρπκμλςωδγχθφάέίόήύΑΤΕ", u"Ώ", 1},
        {"thai", "IBM1160", u"าาานนรรอกเงมยลวดทสตะปบคหแพขจไ", u"฿", 1},
        {"japanese", "IBM939", u"のにはをたがでてとしれさいるすカタルン日本語文字変換表示設定",
         u"、。", 30},
    };
    for (const Language &candidate : all) {
        if (candidate.name == name)
            return candidate;
    }
    fail("no language " + name);
}

const std::vector<Language> &user_languages()
{
    static const std::vector<Language> all = [] {
        std::vector<Language> languages;
        for (const UserText &text : user_texts()) {
            const xlat_page *page = nullptr;
            if (xlat_page_find(&page, text.page.c_str(), nullptr) == XLAT_OK)
                languages.push_back({text.name, text.page, {}, {}, 0, agreed_text(text, page)});
        }
        return languages;
    }();
    return all;
}

std::u16string compose(const Language &language, size_t length)
{
    std::u16string text;
    while (!language.whole.empty() && text.size() < length)
        text += language.whole.substr(0, length - text.size());
    std::mt19937 random(1);
    while (text.size() < length) {
        const unsigned draw = random() % 1000;
        if (draw < language.odd_per_mille)
            text += language.odd_letters[random() % language.odd_letters.size()];
        else if (draw < 830)
            text += language.letters[random() % language.letters.size()];
        else
            text += draw < 865 ? u",.\n1"[random() % 4] : u' ';
    }
    return text;
}

Bytes recode(const Bytes &text, const std::string &from, const std::string &to)
{
    iconv_t converter = iconv_open((to + "//IGNORE").c_str(), from.c_str());
    if (reinterpret_cast<intptr_t>(converter) == -1)
        fail("iconv lacks " + from + " or " + to);
    Bytes result(3 * text.size() + 8);
    char *in = reinterpret_cast<char *>(const_cast<uint8_t *>(text.data()));
    char *out = reinterpret_cast<char *>(result.data());
    size_t room = result.size();
    // With //IGNORE, glibc returns after each of its internal buffers.
    for (size_t len = text.size(), before = 0; len > 0 && len != before;) {
        before = len;
        iconv(converter, &in, &len, &out, &room);
    }
    iconv(converter, nullptr, nullptr, &out, &room);
    iconv_close(converter);
    result.resize(result.size() - room);
    return result;
}

Bytes encode(const std::u16string &text, const std::string &to)
{
    Bytes utf16;
    for (const char16_t character : text)
        utf16.insert(utf16.end(), {uint8_t(character >> 8), uint8_t(character)});
    return recode(utf16, "UTF-16BE", to);
}

Sample sample_of(const Language &language, size_t length, const std::string &from,
                 const std::string &to)
{
    // A blank at the end, so that a page with shifts gives the same however often this repeats.
    std::u16string text = compose(language, length);
    text.back() = u' ';
    Sample sample{encode(text, from), {}};
    sample.output = recode(sample.input, from, to);
    if (sample.output.size() < length * 8 / 10)
        fail("iconv cannot convert the sample of " + language.name);
    return sample;
}

} // namespace bench
