// The neighbours of a plain conversion of records, each beside it on the same kernel: other
// encodings, other kinds of number, and the pass by classes that variable records take.
#include <algorithm>
#include <cstring>
#include <memory>
#include <random>
#include <xlat/recoder.h>

#include "per_field.h"
#include "record_insides.h"
#include "suite.h"

namespace bench
{
namespace
{

constexpr size_t margin = 64;

struct Variant {
    const char *name;
    const char *page = "latin1"; // the other side is ibm037
    bool back = false;           // from that page
    bool cobol = false;
    xlat_sign_form sign = XLAT_SIGN_ASCII; // of that page's side
    bool keep_signs = false;
    size_t accents = 0;     // in each record
    size_t blank_every = 0; // a decimal is blank in one of so many records, and is kept
    bool by_classes = false;

    template <typename Value> Variant with(Value Variant::*member, Value value) const
    {
        Variant changed = *this;
        changed.*member = value;
        return changed;
    }
};

class Conversion
{
  public:
    Conversion(const Fields &fields, const Variant &variant, bool back, const std::string &kernel)
    {
        xlat_recoder_options pages{};
        pages.from = back ? variant.page : "ibm037";
        pages.to = back ? "ibm037" : variant.page;
        pages.kernel = xlat_kernel_find(kernel.c_str());
        xlat_plan_options options{};
        options.kernel = pages.kernel;
        options.from.sign = options.to.sign = variant.sign;
        options.keep_signs = variant.keep_signs;
        options.on_empty = XLAT_EMPTY_KEEP;

        xlat_layout *layout = variant.cobol ? cobol_layout(fields.data(), fields.size()) : nullptr;
        xlat_recoder *recoder = nullptr;
        xlat_plan *plan = nullptr;
        xlat_error error;
        if ((!layout && xlat_layout_create(&layout, fields.data(), fields.size(), &error)) ||
            xlat_recoder_create(&recoder, &pages, &error))
            fail(error.cause);
        xlat_recoder_describe(recoder, &options);
        if (xlat_plan_create(&plan, layout, &options, &error))
            fail(error.cause);
        xlat_layout_free(layout);
        recoder_.reset(recoder, xlat_recoder_free);
        plan_.reset(plan, xlat_plan_free);
    }

    const xlat_plan *plan() const
    {
        return plan_.get();
    }

    bool convert(uint8_t *dst, const uint8_t *src, size_t count) const
    {
        xlat_record_context context = new_context();
        return xlat_plan_convert(plan(), dst, src, count, &context, nullptr) == XLAT_OK;
    }

    // Uses no record kernel.
    Bytes field_by_field(Bytes records) const
    {
        const xlat_layout *layout = xlat_plan_layout(plan());
        xlat_record_context context = new_context();
        xlat_error error;
        for (size_t at = 0, i = 0; at < records.size(); i = (i + 1) % xlat_layout_count(layout)) {
            if (xlat_plan_convert_field(plan(), i, &records[at], &context, &error))
                fail(error.cause);
            at += xlat_layout_field(layout, i)->length;
        }
        return records;
    }

  private:
    xlat_record_context new_context() const
    {
        xlat_record_context context{};
        context.text = xlat_recoder_field_converter(recoder_.get());
        return context;
    }

    std::shared_ptr<xlat_recoder> recoder_;
    std::shared_ptr<xlat_plan> plan_;
};

// The offsets and lengths of the fields that suit.
template <typename Suits> auto places_of(const Fields &fields, Suits suits)
{
    std::vector<std::pair<size_t, size_t>> places;
    size_t offset = 0;
    for (const xlat_field &field : fields) {
        if (suits(field))
            places.emplace_back(offset, field.length);
        offset += field.length;
    }
    return places;
}

// At places that no branch predictor can learn from one record to the next.
Bytes with_oddities(const RecordSample &sample, const Variant &variant)
{
    const auto names = places_of(sample.fields, [](const xlat_field &field) {
        return field.format == XLAT_FORMAT_ALPHA && field.length >= 50;
    });
    const auto numbers = places_of(sample.fields, [](const xlat_field &field) {
        return field.format == XLAT_FORMAT_PACKED || field.format == XLAT_FORMAT_UNPACKED;
    });
    std::mt19937 random(2); // NOLINT(cert-msc32-c,cert-msc51-cpp): the same data on every run
    Bytes records = sample.make();
    for (size_t at = 0; at < records.size(); at += record_length(sample.fields)) {
        for (size_t i = 0; i < variant.accents; i++) {
            const size_t offset = names[random() % names.size()].first;
            records[at + offset + random() % 6] = random() % 2 ? 0x51 : 0xDC; // e acute, u umlaut
        }
        if (variant.blank_every > 0 && random() % variant.blank_every == 0) {
            const auto [offset, length] = numbers[random() % numbers.size()];
            std::fill_n(&records[at + offset], length, 0x40);
        }
    }
    return records;
}

Work work_of(const RecordSample &sample, const Variant &variant, const std::string &kernel)
{
    Bytes input = with_oddities(sample, variant);
    if (variant.back)
        input = Conversion(sample.fields, variant, false, kernel).field_by_field(input);
    const Conversion conversion(sample.fields, variant, variant.back, kernel);
    const size_t size = input.size();
    const size_t count = size / record_length(sample.fields);

    // The source, the result and the classes.
    const size_t part = (size / 4096 + 2) * 4096 + 1024;
    const auto memory = std::make_shared<Bytes>(3 * part + 2 * margin);
    uint8_t *src = memory->data() + margin + -reinterpret_cast<uintptr_t>(memory->data()) % margin;
    uint8_t *dst = src + part;
    uint8_t *classes = dst + part;
    std::copy(input.begin(), input.end(), src);
    lay_classes(conversion.plan(), classes, count);
    const auto run = [=, by_classes = variant.by_classes, owner = memory] {
        return by_classes ? convert_by_classes(conversion.plan(), dst, src, classes, size)
                          : conversion.convert(dst, src, count);
    };
    const auto check = [=] {
        return run() && std::memcmp(dst, conversion.field_by_field(input).data(), size) == 0;
    };
    return {size, run, check};
}

// The first variant is the baseline.
void add_table(const std::string &name, const std::vector<RecordSample> &samples,
               const std::vector<Variant> &variants)
{
    const Table table(name, {variants[0].name});
    for (const RecordSample &sample : samples) {
        for (const std::string &kernel : kernel_names()) {
            for (const Variant &variant : variants)
                table.add(sample.name + "," + kernel, variant.name,
                          [=] { return work_of(sample, variant, kernel); });
        }
    }
}

const Suite suite([] {
    using V = Variant;
    const std::vector<RecordSample> texts = dalytran_samples();
    add_table("record-text", texts,
              {V{"latin1"}, V{"utf-8", "utf-8"}, V{"latin1-accents"}.with(&V::accents, size_t{2}),
               V{"utf-8-accents", "utf-8"}.with(&V::accents, size_t{2}),
               V{"from-latin1", "latin1", true},
               V{"from-latin1-accents", "latin1", true}.with(&V::accents, size_t{2}),
               V{"from-utf-8", "utf-8", true}});

    std::vector<RecordSample> all = texts;
    all.push_back(ledger_sample());
    add_table("record-numbers", all,
              {V{"adabas"}, V{"cobol", "latin1", false, true},
               V{"overpunch", "latin1", false, true, XLAT_SIGN_OVERPUNCH},
               V{"keep"}.with(&V::keep_signs, true),
               V{"few-blank"}.with(&V::blank_every, size_t{30}),
               V{"all-blank"}.with(&V::blank_every, size_t{1})});
    add_table("record-numbers-back", all,
              {V{"adabas", "latin1", true}, V{"cobol", "latin1", true, true},
               V{"overpunch", "latin1", true, true, XLAT_SIGN_OVERPUNCH}});
    add_table("record-classes", all,
              {V{"fixed"}, V{"classes"}.with(&V::by_classes, true),
               V{"utf-8", "utf-8"}.with(&V::by_classes, true),
               V{"back", "latin1", true}.with(&V::by_classes, true),
               V{"cobol-back", "latin1", true, true}.with(&V::by_classes, true)});
});

} // namespace
} // namespace bench
