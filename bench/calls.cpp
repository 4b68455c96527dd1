// A repeated Adabas call with one record, beside the per-field loop on a layout that it has parsed.
#include <memory>
#include <xlat/calls.h>

#include "per_field.h"
#include "suite.h"

namespace bench
{
namespace
{

// Calls in a run, each with a record of its own. Together they fit the first-level cache.
constexpr size_t batch = 64;

struct Row {
    std::string name;
    bool in_place;
    unsigned files; // that the calls take turns on; with more than one, each call is a look-up
};

// convert(dst, src, call) converts one record, and says whether it was valid.
template <typename Convert> Work work_of(bool in_place, Convert convert)
{
    const Fields fields = employee_fields();
    const size_t length = record_length(fields);
    const auto records = std::make_shared<std::vector<uint8_t>>(mainframe_records(fields, batch));
    const auto results = std::make_shared<std::vector<uint8_t>>(*records);
    const auto run = [=]() mutable {
        uint8_t *dst = results->data();
        const uint8_t *src = in_place ? dst : records->data();
        bool valid = true;
        for (unsigned i = 0; i < batch; i++)
            valid &= convert(dst + i * length, src + i * length, i);
        return valid;
    };
    const auto reset = [=] { *results = *records; };
    const auto check = [=, run = run]() mutable {
        std::vector<uint8_t> wanted(records->size());
        reset();
        return PerFieldLoop(fields).convert(wanted.data(), records->data(), batch) && run() &&
               *results == wanted;
    };
    return {records->size(), run, check, in_place ? reset : std::function<void()>()};
}

Work per_field()
{
    const PerFieldLoop loop(employee_fields());
    return work_of(false, [loop](uint8_t *dst, const uint8_t *src, unsigned) {
        return loop.convert(dst, src, 1);
    });
}

// The replies that a PC gets from a mainframe, with definitions to check for changes.
Work on_kernel(const Row &row, const std::string &kernel)
{
    xlat_link_options options = {};
    options.reply = mainframe_to_pc();
    options.reply.kernel = xlat_kernel_find(kernel.c_str());
    options.request = options.reply;
    std::swap(options.request.from, options.request.to);
    xlat_link *made = nullptr;
    xlat_error error;
    if (xlat_definitions_create(&options.definitions, &error) != XLAT_OK ||
        xlat_link_create(&made, &options, &error) != XLAT_OK)
        fail(error.cause);
    const std::shared_ptr<xlat_link> link(made, [options](xlat_link *done) {
        xlat_link_free(done);
        xlat_definitions_free(options.definitions);
    });
    const auto format = std::make_shared<std::string>(format_buffer(employee_fields()));
    xlat_call call = {};
    call.format = {format->data(), nullptr, format->size()};
    call.record.length = record_length(employee_fields());
    return work_of(row.in_place, [link, format, call, last_file = row.files - 1](
                                     uint8_t *dst, const uint8_t *src, unsigned i) mutable {
        call.file = i & last_file;
        call.record.src = src;
        call.record.dst = dst;
        return xlat_link_reply(link.get(), &call, nullptr) == XLAT_OK;
    });
}

const Suite suite([] {
    const Table table("calls", {"per-field"});
    for (const Row &row : {Row{"repeated", false, 1}, Row{"repeated-in-place", true, 1},
                           Row{"four-files-in-turn", false, 4}}) {
        table.add(row.name, "per-field", per_field);
        for (const std::string &kernel : kernel_names())
            table.add(row.name, kernel, [row, kernel] { return on_kernel(row, kernel); });
    }
});

} // namespace
} // namespace bench
