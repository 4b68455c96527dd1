#include "text/names.h"

#include <stdint.h>
#include <string.h>

#include "base/ascii.h"
#include "base/compiler.h"

enum { KEY_SIZE = 32 };

/* Reduces a name to the characters that count. False if they do not fit. */
static bool make_key(const char *name, char key[KEY_SIZE])
{
    size_t length = 0;
    bool in_number = false;
    for (; *name; name++) {
        if (*name == '0' && !in_number && ascii_is_digit(name[1]))
            continue;
        in_number = ascii_is_digit(*name);
        if (*name == '-' || *name == '_')
            continue;
        if (length == KEY_SIZE - 1)
            return false;
        key[length++] = ascii_lower(*name);
    }
    key[length] = '\0';
    return true;
}

bool xlat_names_match(const char *a, const char *b)
{
    char key_a[KEY_SIZE];
    char key_b[KEY_SIZE];
    return make_key(a, key_a) && make_key(b, key_b) && strcmp(key_a, key_b) == 0;
}

const char *xlat_name_without_ccsid(const char *name)
{
    const char *rest = name;
    for (const char *letter = "ccsid"; *letter; letter++) {
        if (ascii_lower(*rest++) != *letter)
            return name;
    }
    rest += strspn(rest, "-_ ");
    return ascii_is_digit(*rest) ? rest : name;
}

/* A slip is a character added, dropped or changed, or two neighbours exchanged. */
static size_t count_slips(const char *a, const char *b)
{
    const size_t a_length = strlen(a);
    const size_t b_length = strlen(b);
    size_t slips[KEY_SIZE][KEY_SIZE];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            size_t least = i + j;
            if (i > 0 && j > 0) {
                least = min_size(slips[i - 1][j], slips[i][j - 1]) + 1;
                least = min_size(least, slips[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            }
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                least = min_size(least, slips[i - 2][j - 2] + 1);
            slips[i][j] = least;
        }
    }
    return slips[a_length][b_length];
}

size_t xlat_names_distance(const char *a, const char *b)
{
    char key_a[KEY_SIZE];
    char key_b[KEY_SIZE];
    return make_key(a, key_a) && make_key(b, key_b) ? count_slips(key_a, key_b) : SIZE_MAX;
}
