// The pages that libxlat-ues adds: single-byte ones beside a built-in page, and double-byte ones,
// as text and in the fields of records, beside iconv and ICU.
#ifdef XLAT_HAVE_ICU
#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <random>
#include <xlat/ues.h>

#include "languages.h"
#include "libraries.h"
#include "suite.h"

namespace bench
{
namespace
{

constexpr size_t LENGTH = 128 << 10; // characters: more than a branch predictor learns

Call with_converter(const Task &task)
{
    xlat_converter *created = nullptr;
    xlat_error error;
    if (xlat_converter_create(&created, task.from.c_str(), task.to.c_str(), nullptr, &error) !=
        XLAT_OK)
        fail(error.cause);
    const std::shared_ptr<xlat_converter> converter(created, xlat_converter_free);
    return [converter](uint8_t *dst, size_t room, const uint8_t *src, size_t len) {
        xlat_stream stream{src, len, dst, room, 0, 0, {}, {}};
        xlat_converter_convert(converter.get(), &stream, true, nullptr);
        return room - stream.dst_len;
    };
}

using MakeSample = std::function<Sample()>;

// The cells of a row share their sample, which is made when the first of them is timed.
class Row
{
  public:
    Row(const Table &table, std::string name, MakeSample make)
        : table_(table), name_(std::move(name)), make_(std::move(make))
    {
    }

    void add(const std::string &column, const std::function<Call()> &make_call) const
    {
        table_.add(name_, column, [sample = sample_, make = make_, make_call] {
            if (sample->input.empty())
                *sample = make();
            const Call call = make_call();
            const auto output = std::make_shared<Bytes>(3 * sample->input.size() + 64);
            const auto run = [=] {
                call(output->data(), output->size(), sample->input.data(), sample->input.size());
            };
            return Work{sample->input.size(), run,
                        [=] { return convert_all(call, sample->input) == sample->output; }};
        });
    }

  private:
    const Table &table_;
    std::string name_;
    MakeSample make_;
    std::shared_ptr<Sample> sample_ = std::make_shared<Sample>();
};

// ---- Single-byte pages ----

// 1153 is 870 with the euro. No built-in page has letters of three bytes in UTF-8, as Thai has.
void add_single_byte_table()
{
    const Table table("icu-pages", {"built-in"});
    const std::array<const char *, 4> rows[] = {{"czech", "IBM1153", "czech", "IBM870"},
                                                {"thai", "IBM1160", "greek", "IBM875"}};
    for (const auto &[text, page, built_in_text, built_in_page] : rows) {
        for (const bool to_utf8 : {true, false}) {
            const auto add = [&, text = text, page = page](const char *column, const char *its_text,
                                                           const char *its_page) {
                const Task task = to_utf8 ? Task{its_page, "UTF-8"} : Task{"UTF-8", its_page};
                const std::string way =
                    to_utf8 ? page + std::string(">UTF-8") : std::string("UTF-8>") + page;
                Row(table, text + ("," + way), [=] {
                    return sample_of(language(its_text), LENGTH, task.from, task.to);
                }).add(column, [task] { return with_converter(task); });
            };
            add("built-in", built_in_text, built_in_page);
            add("xlat", text, page);
        }
    }
}

// ---- Double-byte text ----

std::u16string decode(const Bytes &bytes, const std::string &from)
{
    const Bytes utf16 = recode(bytes, from, "UTF-16BE");
    std::u16string text;
    for (size_t i = 0; i < utf16.size(); i += 2)
        text += char16_t(utf16[i] << 8 | utf16[i + 1]);
    return text;
}

// The characters of some rows of a national standard, in which the common ones come first.
std::u16string rows_of(const std::string &encoding, unsigned first, unsigned last)
{
    Bytes bytes;
    for (unsigned row = first; row <= last; row++) {
        for (unsigned cell = 0xA1; cell <= 0xF3; cell++)
            bytes.insert(bytes.end(), {uint8_t(row), uint8_t(cell)});
    }
    return decode(bytes, encoding);
}

struct Script {
    std::string name, host, pc;
    std::function<std::u16string()> text;
};

// Runs of both kinds, about as long as in Debian's Japanese manual pages: 16 characters on average.
std::u16string in_runs(const std::u16string &common, const std::u16string &others)
{
    std::mt19937 random(1);
    std::geometric_distribution<size_t> run(1.0 / 15);
    std::u16string text;
    while (text.size() < LENGTH) {
        for (size_t n = 1 + run(random); n > 0; n--) {
            const std::u16string &letters = random() % 10 < 7 ? common : others;
            text += letters[random() % (1 + random() % letters.size())];
        }
        for (size_t n = 1 + run(random); n > 0; n--)
            text += u"etaoinsrhldcu  .,\n01AB"[random() % 22];
    }
    return text;
}

std::vector<Script> scripts()
{
    std::vector<Script> all = {
        {"japanese", "IBM939", "CP932",
         [] { return in_runs(rows_of("EUC-JP", 0xA4, 0xA5), rows_of("EUC-JP", 0xB0, 0xCE)); }},
        {"korean", "IBM933", "EUC-KR",
         [] { return in_runs(rows_of("EUC-KR", 0xB0, 0xB3), rows_of("EUC-KR", 0xB4, 0xC8)); }},
        {"chinese", "IBM935", "GBK",
         [] { return in_runs(rows_of("GBK", 0xB0, 0xB5), rows_of("GBK", 0xB6, 0xD6)); }},
    };
    for (const UserText &text : user_texts()) {
        if (text.single_byte)
            continue;
        std::u16string whole = decode(text.utf8, "UTF-8");
        const auto is_kana = [](char16_t c) { return c >= u'ぁ' && c <= u'ン'; };
        const bool is_japanese = std::any_of(whole.begin(), whole.end(), is_kana);
        all.push_back(
            {text.name, text.page, is_japanese ? "CP932" : "", [whole] { return whole; }});
    }
    return all;
}

// Every result is checked, so a character on which iconv and ICU differ becomes a blank.
std::u16string agreed(std::u16string text, const Task &task)
{
    const Call iconv = with_iconv(task);
    const Call icu = with_icu(task);
    std::map<char16_t, bool> known;
    for (char16_t &character : text) {
        const auto [place, is_new] = known.emplace(character, false);
        if (is_new) {
            const Bytes input = encode({character}, task.from);
            const Bytes output = encode({character}, task.to);
            place->second = !input.empty() && !output.empty() &&
                            convert_all(iconv, input) == output &&
                            convert_all(icu, input) == output;
        }
        character = place->second ? character : u' ';
    }
    return text;
}

void add_text_row(const Table &table, const Script &script, const Task &task)
{
    const Row row(table, script.name + "," + task.from + ">" + task.to, [script, task] {
        const std::u16string text = agreed(script.text(), task);
        return Sample{encode(text, task.from), encode(text, task.to)};
    });
    row.add("lib iconv", [task] { return with_iconv(task); });
    row.add("lib icu", [task] { return with_icu(task); });
    row.add("xlat", [task] { return with_converter(task); });
}

// ---- Double-byte fields ----

constexpr size_t FIELD = 40;

// A name of 2 to 9 characters to a record.
Bytes as_fields(const std::u16string &text, const std::string &encoding)
{
    const uint8_t blank = encode(u" ", encoding)[0];
    std::mt19937 random(1);
    Bytes records;
    for (size_t at = 0; at + 9 < text.size() && records.size() < 2 * LENGTH;) {
        if (text[at] < 0x80) {
            at++;
            continue;
        }
        const size_t length = 2 + random() % 8;
        Bytes name = encode(text.substr(at, length), encoding);
        name.resize(FIELD, blank);
        records.insert(records.end(), name.begin(), name.end());
        at += length;
    }
    return records;
}

// What a program would do: trim, convert and pad each field.
Call field_by_field(const Task &task, const Call &convert)
{
    const uint8_t from_blank = encode(u" ", task.from)[0];
    const uint8_t to_blank = encode(u" ", task.to)[0];
    return [=](uint8_t *dst, size_t, const uint8_t *src, size_t len) {
        for (size_t at = 0; at < len; at += FIELD) {
            size_t length = FIELD;
            while (length > 0 && src[at + length - 1] == from_blank)
                length--;
            length = convert(dst + at, FIELD, src + at, length);
            std::fill(dst + at + length, dst + at + FIELD, to_blank);
        }
        return len;
    };
}

Call with_plan(const Task &task)
{
    xlat_session_options names{};
    names.file.alpha = task.from.c_str();
    names.user.alpha = task.to.c_str();
    xlat_field field{};
    field.length = FIELD;
    field.format = XLAT_FORMAT_ALPHA;
    xlat_session *new_session = nullptr;
    xlat_layout *layout = nullptr;
    xlat_plan *new_plan = nullptr;
    xlat_plan_options options{};
    xlat_error error;
    if (xlat_session_create(&new_session, &names, &error) != XLAT_OK ||
        xlat_layout_create(&layout, &field, 1, &error) != XLAT_OK)
        fail(error.cause);
    const std::shared_ptr<xlat_session> session(new_session, xlat_session_free);
    xlat_session_describe(session.get(), XLAT_FLOW_TO_USER, &options);
    if (xlat_plan_create(&new_plan, layout, &options, &error) != XLAT_OK)
        fail(error.cause);
    xlat_layout_free(layout);
    const std::shared_ptr<xlat_plan> plan(new_plan, xlat_plan_free);
    return [session, plan](uint8_t *dst, size_t, const uint8_t *src, size_t len) {
        xlat_record_context context{};
        context.text = xlat_session_field_converter(session.get(), XLAT_FLOW_TO_USER);
        const xlat_status status =
            xlat_plan_convert(plan.get(), dst, src, len / FIELD, &context, nullptr);
        return status == XLAT_OK ? len : 0;
    };
}

void add_field_row(const Table &table, const Script &script, const Task &task)
{
    const Row row(table, script.name + "," + task.from + ">" + task.to, [script, task] {
        const std::u16string text = agreed(script.text(), task);
        return Sample{as_fields(text, task.from), as_fields(text, task.to)};
    });
    row.add("icu", [task] { return field_by_field(task, with_icu(task)); });
    row.add("xlat", [task] { return with_plan(task); });
}

void add_double_byte_tables()
{
    const Table texts("double-byte", {"lib*"});
    const Table fields("double-byte-fields", {"icu"});
    const std::vector<Script> all = scripts();
    for (const Script &script : all) {
        std::vector<Task> tasks = {{script.host, "UTF-8"}, {"UTF-8", script.host}};
        if (!script.pc.empty())
            tasks.push_back({script.host, script.pc});
        for (const Task &task : tasks) {
            add_text_row(texts, script, task);
            add_field_row(fields, script, task);
        }
    }
    const Task neighbours[] = {
        {"CP932", "IBM939"},  {"CP932", "UTF-8"},     {"UTF-8", "CP932"},
        {"EUC-JP", "UTF-8"},  {"UTF-8", "EUC-JP"},    {"IBM1399", "UTF-8"},
        {"UTF-8", "IBM1399"}, {"IBM939", "UTF-16LE"}, {"UTF-16LE", "IBM939"}};
    for (const Task &task : neighbours)
        add_text_row(texts, all.front(), task);
}

const Suite suite([] {
    add_single_byte_table();
    add_double_byte_tables();
});

} // namespace
} // namespace bench
#endif
