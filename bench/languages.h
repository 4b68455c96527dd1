// The text that conversions are timed on, and glibc's iconv, which says what they must give.
#ifndef XLAT_BENCH_LANGUAGES_H
#define XLAT_BENCH_LANGUAGES_H

#include <string>
#include <vector>

#include "command.h"

namespace bench
{

// Made-up words, so that no branch predictor learns where the odd letters are; or a user's text.
struct Language {
    std::string name, page;
    std::u16string letters, odd_letters;
    unsigned odd_per_mille = 0; // of all characters
    std::u16string whole = {};  // the user's, which repeats as needed
};

const Language &language(const std::string &name);

// One for each --text in a built-in page.
const std::vector<Language> &user_languages();

std::u16string compose(const Language &language, size_t length);

// By iconv. What the target lacks is left out.
Bytes recode(const Bytes &text, const std::string &from, const std::string &to);
Bytes encode(const std::u16string &text, const std::string &to);

// So many characters, in both encodings.
Sample sample_of(const Language &language, size_t length, const std::string &from,
                 const std::string &to);

} // namespace bench

#endif
