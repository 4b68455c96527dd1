// Records that vary, through a framer on each kernel, beside a loop that walks their fields.
#include <xlat/framing.h>
#include <xlat/recoder.h>

#include "suite.h"
#include "variable_records.h"

namespace bench
{
namespace
{

// Too many records for a branch predictor to learn, in pieces of the command's size.
constexpr size_t file_size = 1 << 20;
constexpr size_t piece_size = 256 << 10;

struct Row {
    std::string name;
    VariableFile file;
    const char *to = "latin1";
    xlat_framing framing = XLAT_FRAMING_RDW; // of the output
};

Sample sample_of(const VariableFile &file)
{
    Sample sample{variable_records(file, file_size), {}, file.definition};
    sample.output.resize(sample.input.size());
    if (!FieldWalk(file).convert(sample.output.data(), sample.input.data(), sample.input.size()))
        fail("the variable records are invalid");
    return sample;
}

Work by_walk(const Row &row)
{
    const auto sample = std::make_shared<Sample>(sample_of(row.file));
    const auto out = std::make_shared<Bytes>(sample->output.size());
    const auto run = [=, walk = FieldWalk(row.file)] {
        return walk.convert(out->data(), sample->input.data(), out->size());
    };
    return {out->size(), run, [=] { return run() && *out == sample->output; }};
}

struct Conversion {
    xlat_recoder *recoder = nullptr;
    xlat_plan *plan = nullptr;
    xlat_framer *framer = nullptr;
    xlat_record_context context{};
    Bytes space = Bytes(2 * piece_size);

    Conversion(const Row &row, const std::string &kernel)
    {
        xlat_recoder_options pages{};
        pages.from = "ibm037";
        pages.to = row.to;
        xlat_plan_options options{};
        pages.kernel = options.kernel = xlat_kernel_find(kernel.c_str());
        xlat_framer_options framings{};
        framings.from = XLAT_FRAMING_RDW;
        framings.to = row.framing;
        framings.allow_short = row.file.kinds.size() > 1 && !row.file.says_its_kind();
        xlat_error error;
        if (xlat_recoder_create(&recoder, &pages, &error) != XLAT_OK)
            fail(error.cause);
        xlat_recoder_describe(recoder, &options);
        context.text = xlat_recoder_field_converter(recoder);
        if (xlat_plan_create(&plan, layout_of(row.file).get(), &options, &error) != XLAT_OK ||
            xlat_framer_create(&framer, plan, &framings, &error) != XLAT_OK)
            fail(error.cause);
    }

    Conversion(const Conversion &) = delete;
    Conversion &operator=(const Conversion &) = delete;

    ~Conversion()
    {
        xlat_framer_free(framer);
        xlat_plan_free(plan);
        xlat_recoder_free(recoder);
    }

    bool run(const Bytes &input, Bytes *kept)
    {
        xlat_record_stream stream{};
        stream.src = input.data();
        for (bool last = false; !last;) {
            stream.src_len = std::min(input.size() - stream.offset, piece_size);
            last = stream.offset + stream.src_len == input.size();
            stream.dst = space.data();
            stream.dst_len = space.size();
            if (xlat_framer_convert(framer, &stream, last, &context, nullptr) != XLAT_OK)
                return false;
            if (kept)
                kept->insert(kept->end(), space.data(), stream.dst);
        }
        return true;
    }
};

Bytes with_elength(const Bytes &records)
{
    Bytes result;
    for (size_t at = 0, size = 0; at < records.size(); at += size) {
        size = records[at] << 8 | records[at + 1];
        result.insert(result.end(),
                      {static_cast<uint8_t>(size - 4), static_cast<uint8_t>((size - 4) >> 8)});
        result.insert(result.end(), &records[at + 4], records.data() + at + size);
    }
    return result;
}

Work on_kernel(const Row &row, const std::string &kernel)
{
    const auto sample = std::make_shared<Sample>(sample_of(row.file));
    if (row.framing == XLAT_FRAMING_ELENGTH)
        sample->output = with_elength(sample->output);
    const auto conversion = std::make_shared<Conversion>(row, kernel);
    const auto check = [=] {
        Bytes result;
        return conversion->run(sample->input, &result) && result == sample->output;
    };
    return {sample->input.size(), [=] { conversion->run(sample->input, nullptr); }, check};
}

const Suite suite([] {
    const Table table("variable", {"walk"});
    const std::vector<Row> rows = {
        {"employees", employees_file()},
        {"employees,elength", employees_file(), "latin1", XLAT_FRAMING_ELENGTH},
        {"employees,utf-8", employees_file(), "utf-8"},
        {"three-types", three_types_file()},
        {"4-to-10-bytes", short_records_file()}};
    for (const Row &row : rows) {
        table.add(row.name, "walk", [row] { return by_walk(row); });
        for (const std::string &kernel : kernel_names())
            table.add(row.name, kernel, [row, kernel] { return on_kernel(row, kernel); });
    }
    add_cpu_time_row(
        "employees", [] { return sample_of(employees_file()); },
        {"records", "-f", "ibm037", "-t", "latin1", "--framing", "rdw", "--fdt", "DEFINITION"});
});

} // namespace
} // namespace bench
