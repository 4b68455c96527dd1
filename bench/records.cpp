// Records on each kernel, beside the per-field loop; and the command beside dd.
#include <algorithm>
#include <memory>

#include "command.h"
#include "per_field.h"
#include "suite.h"

namespace bench
{
namespace
{

constexpr size_t usual_size = usual_records_size;

struct Row {
    std::string name;
    Fields fields;
    size_t size = usual_size;
    bool one_a_call = false;
    bool in_place = false;
    size_t blank_every = 0; // the last U field is blank in one of so many records, and is zeroed
    std::function<Bytes()> make = {}; // the records, unless they are random
};

void set_last_unpacked(const Row &row, std::vector<uint8_t> &records, uint8_t byte)
{
    Fields before = row.fields;
    while (before.back().format != XLAT_FORMAT_UNPACKED)
        before.pop_back();
    const size_t length = before.back().length;
    const size_t stride = row.blank_every * record_length(row.fields);
    for (size_t at = record_length(before) - length; at < records.size(); at += stride)
        std::fill_n(&records[at], length, byte);
}

struct Buffers {
    size_t length;
    std::vector<uint8_t> src, dst, wanted;
    size_t count;

    explicit Buffers(const Row &row)
        : length(record_length(row.fields)),
          src(row.make ? row.make() : mainframe_records(row.fields, row.size / length)),
          dst(src.size()), wanted(src.size()), count(src.size() / length)
    {
        if (!PerFieldLoop(row.fields).convert(wanted.data(), src.data(), count))
            fail("the records of " + row.name + " are invalid");
    }
};

// convert(dst, src, count) says whether the records were valid.
template <typename Convert> Work work_of(const Row &row, bool in_place, Convert convert)
{
    const auto buffers = std::make_shared<Buffers>(row);
    if (row.blank_every > 0) {
        set_last_unpacked(row, buffers->src, 0x40);
        set_last_unpacked(row, buffers->wanted, '0');
    }
    const size_t batch = row.one_a_call ? 1 : buffers->count;
    const auto run = [=] {
        uint8_t *dst = buffers->dst.data();
        const uint8_t *src = in_place ? dst : buffers->src.data();
        const size_t size = buffers->src.size();
        const size_t stride = batch * buffers->length;
        bool valid = true;
        for (size_t at = 0; at < size; at += stride)
            valid &= convert(dst + at, src + at, batch);
        return valid;
    };
    const auto reset = [=] { buffers->dst = buffers->src; };
    const auto check = [=] {
        reset();
        return run() && buffers->dst == buffers->wanted;
    };
    return {buffers->src.size(), run, check, in_place ? reset : std::function<void()>()};
}

Work on_kernel(const Row &row, const std::string &kernel)
{
    xlat_plan_options options = mainframe_to_pc();
    options.kernel = xlat_kernel_find(kernel.c_str());
    options.on_invalid = row.blank_every > 0 ? XLAT_INVALID_ZERO : XLAT_INVALID_FAIL;
    xlat_layout *layout = nullptr;
    xlat_plan *made = nullptr;
    xlat_error error;
    if (xlat_layout_create(&layout, row.fields.data(), row.fields.size(), &error) != XLAT_OK ||
        xlat_plan_create(&made, layout, &options, &error) != XLAT_OK)
        fail(error.cause);
    xlat_layout_free(layout);
    const std::shared_ptr<xlat_plan> plan(made, xlat_plan_free);
    return work_of(row, row.in_place, [plan](uint8_t *dst, const uint8_t *src, size_t count) {
        return xlat_plan_convert(plan.get(), dst, src, count, nullptr, nullptr) == XLAT_OK;
    });
}

// The loop knows no policy, so it gets the records without their blanks.
Work per_field(Row row)
{
    row.blank_every = 0;
    const PerFieldLoop loop(row.fields);
    return work_of(row, false, [loop](uint8_t *dst, const uint8_t *src, size_t count) {
        return loop.convert(dst, src, count);
    });
}

std::vector<Row> rows()
{
    const Fields employee = employee_fields();
    const Fields packed = {make_field("AA", 6, 'P'), make_field("AB", 5, 'P'),
                           make_field("AC", 3, 'A'), make_field("AD", 7, 'P'),
                           make_field("AE", 4, 'P'), make_field("AF", 2, 'B')};
    std::vector<Row> rows = {
        {"employee", employee},
        {"packed-27", packed},
        {"ibm-singles", Fields(256, make_field("AA", 4, 'G'))},
        {"ibm-doubles", Fields(128, make_field("AA", 8, 'G'))},
        {"long-text", {make_field("AA", 5, 'P'), make_field("AB", 995, 'A')}},
        {"employee-in-place", employee, usual_size, false, true},
        {"employee-one-a-call", employee, usual_size, true},
        {"employee-one-a-call-in-place", employee, usual_size, true, true},
        {"employee-few-blank", employee, usual_size, false, false, 30},
        {"employee-all-blank", employee, usual_size, false, false, 1},
        {"employee-64MiB", employee, 64 << 20},
    };
    for (const RecordSample &sample : dalytran_samples())
        rows.push_back({sample.name, sample.fields, usual_size, false, false, 0, sample.make});
    return rows;
}

void add_command(const std::string &framing)
{
    const auto make_sample = [framing] {
        const Buffers records(Row{"employee", employee_fields()});
        const auto framed = [&](const Bytes &bytes) {
            Bytes file;
            for (size_t at = 0; at < bytes.size(); at += records.length) {
                if (framing == "rdw")
                    file.insert(file.end(), {0, static_cast<uint8_t>(records.length + 4), 0, 0});
                file.insert(file.end(), &bytes[at], bytes.data() + at + records.length);
            }
            return file;
        };
        return Sample{framed(records.src), framed(records.wanted)};
    };
    add_command_row("records-" + framing, make_sample,
                    {"records", "-f", "ibm037", "-t", "latin1", "--framing", framing, "--format",
                     format_buffer(employee_fields())});
}

const Suite suite([] {
    const Table table("records", {"per-field"});
    for (const Row &row : rows()) {
        table.add(row.name, "per-field", [row] { return per_field(row); });
        for (const std::string &kernel : kernel_names())
            table.add(row.name, kernel, [row, kernel] { return on_kernel(row, kernel); });
    }
    add_command("fixed");
    add_command("rdw");
});

} // namespace
} // namespace bench
