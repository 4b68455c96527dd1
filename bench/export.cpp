// Records to CSV and JSON Lines on each kernel, beside a scalar writer, and beside glibc's iconv,
// which only turns the same bytes into UTF-8 as plain text.
#include <algorithm>
#include <cstring>
#include <ctime>
#include <random>
#include <xlat/export.h>
#include <xlat/recoder.h>
#ifdef XLAT_HAVE_ICU
#include <xlat/ues.h>
#endif

#include "base/endian.h"
#include "languages.h"
#include "line_writer.h"
#include "suite.h"

namespace bench
{
namespace
{

// Too many records for a branch predictor to learn, in pieces of the command's size.
constexpr size_t file_size = 1 << 20;
constexpr size_t piece_size = 256 << 10;
constexpr size_t space_size = 2 * piece_size;
constexpr uint8_t blank = 0x40;

struct Row {
    std::string name;
    VariableFile file;
    std::function<Bytes()> make;
    xlat_export_form form = XLAT_EXPORT_CSV;
    std::string page = "IBM037";

    bool has_rdws() const
    {
        return file.kind == XLAT_LAYOUT_FDT;
    }
};

// ---- The records ----

VariableFile file_of(const Fields &fields)
{
    std::string text;
    for (const xlat_field &field : fields) {
        const size_t length = field.length;
        const auto digits = [](size_t count) { return " PIC S9(" + std::to_string(count) + ")"; };
        text += std::string("05 ") + field.name;
        text += field.format == XLAT_FORMAT_PACKED     ? digits(2 * length - 1) + " COMP-3"
                : field.format == XLAT_FORMAT_UNPACKED ? digits(length)
                : field.format == XLAT_FORMAT_FIXED    ? digits(2 * length) + " COMP"
                : field.format == XLAT_FORMAT_FLOAT    ? " COMP-2"
                                                       : " PIC X(" + std::to_string(length) + ")";
        text += ".\n";
    }
    return {XLAT_LAYOUT_COPYBOOK, text, {}, {{{fields}}}};
}

struct Content {
    Language language;
    size_t blank_every = 0; // one decimal in so many is blank
};

// Long fields hold words of the language, and others a code that fills them.
void fill_text(uint8_t *bytes, size_t length, const Language &language, const std::u16string &words,
               std::mt19937 &random)
{
    std::generate_n(bytes, length, [&] { return 0xF0 + random() % 10; });
    if (length < 50)
        return;
    const size_t count = (8 + random() % (length / 2)) / (language.page == "IBM939" ? 3 : 1);
    Bytes text = encode(words.substr(random() % (words.size() - count), count), language.page);
    text.resize(length, blank);
    std::copy(text.begin(), text.end(), bytes);
}

// Any number of digits is as likely as any other.
void fill_number(uint8_t *bytes, const xlat_field &field, std::mt19937 &random)
{
    const size_t length = field.length;
    const unsigned sign = random() % 6 ? 0xC : 0xD;
    if (field.format == XLAT_FORMAT_FLOAT) {
        const double value = static_cast<double>(random() % 1000000 + 1) / (random() % 2 ? 100 : 7);
        uint64_t bits;
        std::memcpy(&bits, &value, sizeof bits);
        store_be64(bytes, bits);
        return;
    }
    const size_t zeros = random() % length;
    for (size_t i = 0; i < length; i++) {
        const unsigned high = i < zeros ? 0 : random() % 10;
        const unsigned low = i < zeros ? 0 : random() % 10;
        const bool is_last = i + 1 == length;
        bytes[i] = field.format == XLAT_FORMAT_UNPACKED ? (is_last ? sign : 0xF) << 4 | low
                                                        : high << 4 | (is_last ? sign : low);
    }
}

Bytes records_of(const Fields &fields, const Content &content)
{
    std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp): the same data on every run
    std::u16string words = compose(content.language, 1 << 16);
    std::replace(words.begin(), words.end(), u'\n', u' ');
    Bytes records(file_size / record_length(fields) * record_length(fields));
    for (size_t at = 0, i = 0; at < records.size(); at += fields[i++ % fields.size()].length) {
        const xlat_field &field = fields[i % fields.size()];
        if (field.format == XLAT_FORMAT_ALPHA)
            fill_text(&records[at], field.length, content.language, words, random);
        else if (content.blank_every && random() % content.blank_every == 0)
            std::fill_n(&records[at], field.length, blank);
        else
            fill_number(&records[at], field, random);
    }
    return records;
}

Row generated_row(const std::string &name, const Fields &fields, const Content &content)
{
    return {name, file_of(fields), [=] { return records_of(fields, content); }, XLAT_EXPORT_CSV,
            content.language.page};
}

Row as_json(Row row)
{
    row.name += ",jsonl";
    row.form = XLAT_EXPORT_JSONL;
    return row;
}

// Names as long as those of CardDemo's copybook, since JSON repeats them.
Fields with_long_names(Fields fields)
{
    static const char *const names[] = {
        "TRANSACTION",           "TRANSACTION-TYPE",       "TRANSACTION-CAT",
        "TRANSACTION-SRC",       "TRANSACT-DESC",          "TRANSACT-AMT",
        "TRANSACTION-MERCHANT",  "TRANSACT-MERCHANT-NAME", "TRANSACT-MERCHANT-CITY",
        "TRANSACT-MERCHANT-ZIP", "TRANSACT-CARD-NUM",      "TRANSACT-MADE-TS",
        "TRANSACT-DONE-TS"};
    for (size_t i = 0; i < std::size(names); i++)
        fields[i].name = names[i];
    return fields;
}

std::vector<Row> all_rows()
{
    const std::vector<RecordSample> samples = dalytran_samples();
    const Fields cards = with_long_names(samples[0].fields);
    const Fields sales = {make_field("KEYCODE", 8, 'A'),  make_field("STORE", 2, 'P'),
                          make_field("SOLD", 4, 'P'),     make_field("DEPARTMENT", 2, 'P'),
                          make_field("QUANTITY", 5, 'P'), make_field("PRICE", 6, 'P')};
    const Fields binaries = {make_field("A", 2, 'F'), make_field("B", 4, 'F'),
                             make_field("C", 4, 'F'), make_field("D", 8, 'F')};
    const Language english = {"english", "IBM037", language("german").letters, u"'", 0};
    const Language quoting = {"quoting", english.page, english.letters, u"\"", 20};

    std::vector<Row> rows = {generated_row("transactions", cards, {english})};
    rows.push_back(as_json(rows.back()));
    for (size_t i = 1; i < samples.size(); i++) {
        rows.push_back({samples[i].name, file_of(cards), samples[i].make});
        rows.push_back(as_json(rows.back()));
    }
    rows.push_back(generated_row("packed-27", sales, {english}));
    rows.push_back(as_json({"employees", employees_file(),
                            [] { return variable_records(employees_file(), file_size); }}));
    rows.push_back(generated_row("transactions,german", cards, {language("german")}));
    rows.push_back(generated_row("transactions,russian", cards, {language("russian")}));
#ifdef XLAT_HAVE_ICU
    rows.push_back(generated_row("transactions,japanese", cards, {language("japanese")}));
#endif
    rows.push_back(generated_row("transactions,quotes", cards, {quoting}));
    rows.push_back(generated_row("packed-27,blanks", sales, {english, 4}));
    rows.push_back(generated_row("binaries", binaries, {english}));
    rows.push_back(generated_row("floats", {make_field("A", 8, 'G')}, {english}));
    return rows;
}

// ---- The contenders. Each empties its space whenever that is full, as the command does. ----

using Run = std::function<bool(const Bytes &input, Bytes *kept)>;

Run by_iconv(const Row &row)
{
    return [call = with_iconv({row.page, "UTF-8"}), space = std::make_shared<Bytes>(2 * space_size),
            &row](const Bytes &input, Bytes *) {
        // A piece that ended within double bytes would lose its shift.
        const size_t length = row.has_rdws() ? 1 : record_length(row.file.kinds[0][0].fields);
        bool is_whole = true;
        for (size_t at = 0, size = 0; at < input.size(); at += size) {
            size = std::min(input.size() - at, piece_size / length * length);
            is_whole &= call(space->data(), space->size(), &input[at], size) >= size * 9 / 10;
        }
        return is_whole;
    };
}

Run by_writer(const Row &row)
{
    return [writer = LineWriter(row.file.kinds[0], row.page, row.form == XLAT_EXPORT_JSONL),
            space = std::make_shared<std::string>(2 * space_size, ' '),
            header = row.has_rdws() ? 4 : 0](const Bytes &input, Bytes *kept) {
        for (const uint8_t *src = input.data(), *end = src + input.size(); src < end;) {
            char *out = space->data();
            while (out && src < end && out < space->data() + space_size)
                out = writer.write(out, src += header);
            if (!out)
                return false;
            if (kept)
                kept->insert(kept->end(), space->data(), out);
        }
        return true;
    };
}

// Returns what the converter needs kept.
std::shared_ptr<void> open_page(const std::string &page, xlat_plan_options &options,
                                xlat_record_context &context)
{
    xlat_recoder_options pages{};
    pages.from = page.c_str();
    pages.to = "utf-8";
    pages.kernel = options.kernel;
    xlat_recoder *recoder = nullptr;
    xlat_error error;
    if (xlat_recoder_create(&recoder, &pages, &error) == XLAT_OK) {
        xlat_recoder_describe(recoder, &options);
        context.text = xlat_recoder_field_converter(recoder);
        return std::shared_ptr<xlat_recoder>(recoder, xlat_recoder_free);
    }
#ifdef XLAT_HAVE_ICU
    xlat_session_options names{};
    names.file.alpha = pages.from;
    names.user.alpha = pages.to;
    names.remote_ascii = true;
    xlat_session *session = nullptr;
    if (xlat_session_create(&session, &names, &error) == XLAT_OK) {
        xlat_session_describe(session, XLAT_FLOW_TO_USER, &options);
        context.text = xlat_session_field_converter(session, XLAT_FLOW_TO_USER);
        return std::shared_ptr<xlat_session>(session, xlat_session_free);
    }
#endif
    fail(error.cause);
}

struct Export {
    std::shared_ptr<void> page;
    xlat_plan *plan = nullptr;
    xlat_framer *framer = nullptr;
    xlat_record_context context{};
    Bytes space = Bytes(space_size);

    Export(const Row &row, const std::string &kernel)
    {
        xlat_plan_options options{};
        options.kernel = xlat_kernel_find(kernel.c_str());
        options.from.floats = XLAT_FLOAT_IEEE;
        page = open_page(row.page, options, context);
        xlat_framer_options framings{};
        framings.from = row.has_rdws() ? XLAT_FRAMING_RDW : XLAT_FRAMING_FIXED;
        xlat_export_options settings{};
        settings.form = row.form;
        settings.no_header = true;
        xlat_error error;
        if (xlat_plan_create(&plan, layout_of(row.file, XLAT_PURPOSE_EXPORT).get(), &options,
                             &error) != XLAT_OK ||
            xlat_export_create(&framer, plan, &framings, &settings, &error) != XLAT_OK)
            fail(error.cause);
    }

    Export(const Export &) = delete;
    Export &operator=(const Export &) = delete;

    ~Export()
    {
        xlat_framer_free(framer);
        xlat_plan_free(plan);
    }

    bool run(const Bytes &input, Bytes *kept)
    {
        xlat_record_stream stream{};
        stream.src = input.data();
        while (stream.offset < input.size()) {
            stream.src_len = std::min(input.size() - stream.offset, piece_size);
            stream.dst = space.data();
            stream.dst_len = space.size();
            const bool last = stream.offset + stream.src_len == input.size();
            const xlat_status status =
                xlat_framer_convert(framer, &stream, last, &context, nullptr);
            if (status != XLAT_OK && status != XLAT_ERR_SPACE)
                return false;
            if (kept)
                kept->insert(kept->end(), space.data(), stream.dst);
        }
        return true;
    }
};

Run on_kernel(const Row &row, const std::string &kernel)
{
    return [job = std::make_shared<Export>(row, kernel)](const Bytes &input, Bytes *kept) {
        return job->run(input, kept);
    };
}

// ---- The table ----

double cpu_seconds()
{
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

Work work_of(const Row &row, const Run &run, const Run &other)
{
    static std::pair<std::string, std::shared_ptr<Bytes>> made;
    if (made.first != row.name)
        made = {row.name, std::make_shared<Bytes>(row.make())};
    const auto input = made.second;
    const auto check = [=] {
        Bytes result, wanted;
        return run(*input, &result) && (!other || (other(*input, &wanted) && result == wanted));
    };
    return {input->size(), [=] { run(*input, nullptr); }, check, {}, cpu_seconds};
}

const Suite suite([] {
    static const std::vector<Row> rows = all_rows();
    const Table table("export", {"iconv", "writer"});
    for (const Row &row : rows) {
        table.add(row.name, "iconv", [&row] { return work_of(row, by_iconv(row), {}); });
        table.add(row.name, "writer",
                  [&row] { return work_of(row, by_writer(row), on_kernel(row, "scalar")); });
        for (const std::string &kernel : kernel_names())
            table.add(row.name, kernel, [&row, kernel] {
                return work_of(row, on_kernel(row, kernel), by_writer(row));
            });
    }
});

} // namespace
} // namespace bench
