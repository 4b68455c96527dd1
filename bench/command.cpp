#include "command.h"

#include <algorithm>
#include <cstdlib>
#include <fcntl.h>
#include <filesystem>
#include <fstream>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "per_field.h"
#include "suite.h"

namespace bench
{
namespace
{

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

struct Job {
    std::string row;
    std::function<Sample()> make_sample;
    size_t file_size;
    Output output;
    bool counts_cpu_time = false;
};

// Holds the input of one row at a time.
class Scratch
{
  public:
    Scratch()
    {
        std::string pattern = fs::temp_directory_path() / "xlat-bench-XXXXXX";
        if (!mkdtemp(pattern.data()))
            fail("cannot make " + pattern);
        folder_ = pattern;
    }

    ~Scratch()
    {
        std::error_code ignored;
        fs::remove_all(folder_, ignored);
    }

    std::string path(const char *name) const
    {
        return folder_ / name;
    }

    void load(const Job &job)
    {
        if (job.row == row_)
            return;
        row_ = job.row;
        sample = job.make_sample();
        repeats = job.file_size / sample.input.size();
        std::ofstream(path("definition")) << sample.definition;
        std::ofstream file(path("in"), std::ios::binary);
        for (size_t i = 0; i < repeats; i++)
            file.write(reinterpret_cast<const char *>(sample.input.data()),
                       static_cast<std::streamsize>(sample.input.size()));
        if (!file.flush())
            fail("cannot write " + path("in"));
        const int fd = open(path("in").c_str(), O_WRONLY);
        fsync(fd); // or the write-back would land in somebody's turn
        close(fd);
    }

    bool output_repeats(const Bytes &expected) const
    {
        std::ifstream file(path("out"), std::ios::binary);
        Bytes unit(expected.size());
        size_t count = 0;
        while (file.read(reinterpret_cast<char *>(unit.data()),
                         static_cast<std::streamsize>(unit.size())) &&
               unit == expected)
            count++;
        return count == repeats && file.gcount() == 0;
    }

    Sample sample;
    size_t repeats = 0;

  private:
    fs::path folder_;
    std::string row_;
};

Scratch &scratch()
{
    static Scratch instance;
    return instance;
}

// standard_output is a file's name, or empty.
void run(Words words, const std::string &standard_output)
{
    std::vector<char *> argv;
    for (std::string &word : words)
        argv.push_back(word.data());
    argv.push_back(nullptr);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    if (!standard_output.empty())
        posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, standard_output.c_str(),
                                         O_WRONLY | O_CREAT | O_TRUNC, 0666);
    pid_t child = 0;
    int status = 0;
    if (posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ) != 0 ||
        waitpid(child, &status, 0) != child || status != 0)
        fail(words[0] + " failed");
    posix_spawn_file_actions_destroy(&actions);
}

double seconds_of_children()
{
    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

Bytes as_latin1(Bytes text)
{
    xlat_bytes(text.data(), text.data(), text.size(), mainframe_to_pc().table);
    return text;
}

void add_cell(const Table &table, const Job &job, const std::string &column, const Words &arguments)
{
    table.add(job.row, column, [=] {
        Scratch &files = scratch();
        files.load(job);
        const bool copies = column == "dd";
        const bool is_dd = copies || column == "dd-conv";
        const bool named = job.output == Output::named && !is_dd;
        const std::string out = files.path("out");
        Words words = arguments;
        std::replace(words.begin(), words.end(), std::string("DEFINITION"),
                     files.path("definition"));
        words.insert(words.begin(), is_dd ? "dd" : column == "iconv" ? "iconv" : XLAT_COMMAND);
        if (named)
            words.insert(words.end(), {"-o", out});
        words.push_back((is_dd ? "if=" : "") + files.path("in"));

        const auto work = [=] { run(words, named ? "" : out); };
        const auto check = [=, &files] {
            fs::remove(out); // or another column's result could pass for this one's
            work();
            if (job.counts_cpu_time && column == "iconv")
                return files.output_repeats(as_latin1(files.sample.input));
            return files.output_repeats(copies ? files.sample.input : files.sample.output);
        };
        // Each run makes a new file: freeing the old one would cost as much as the work.
        return Work{files.repeats * files.sample.input.size(), work, check,
                    [=] { fs::remove(out); }, job.counts_cpu_time ? seconds_of_children : nullptr};
    });
}

void add_xlat_and_dd(const Table &table, const Job &job, const Words &xlat_arguments)
{
    add_cell(table, job, "xlat", xlat_arguments);
    add_cell(table, job, "dd", {"bs=256k", "status=none"});
}

} // namespace

void add_command_row(const std::string &row, const std::function<Sample()> &make_sample,
                     const Words &xlat_arguments, const Words &iconv_arguments, Output output)
{
    const Table table("command", {"dd", "iconv"});
    const Job job{row, make_sample, size_t{128} << 20, output};
    add_xlat_and_dd(table, job, xlat_arguments);
    if (!iconv_arguments.empty())
        add_cell(table, job, "iconv", iconv_arguments);
}

void add_sweep_row(const std::string &row, const std::function<Sample()> &make_sample,
                   const Words &xlat_arguments)
{
    add_xlat_and_dd(Table("sweep", {"dd"}), {row, make_sample, size_t{32} << 20, Output::standard},
                    xlat_arguments);
}

void add_cpu_time_row(const std::string &row, const std::function<Sample()> &make_sample,
                      const Words &xlat_arguments)
{
    const Table table("command-cpu", {"iconv"});
    const Job job{row, make_sample, size_t{128} << 20, Output::named, true};
    add_xlat_and_dd(table, job, xlat_arguments);
    add_cell(table, job, "iconv", {"-f", "IBM037", "-t", "ISO-8859-1"});
}

void add_data_set_row(const std::string &row, const std::function<Sample()> &make_sample,
                      const Words &xlat_arguments, Words dd_arguments)
{
    const Table table("data-sets", {"dd-conv", "dd"});
    const Job job{row, make_sample, size_t{64} << 20, Output::standard};
    add_xlat_and_dd(table, job, xlat_arguments);
    if (dd_arguments.empty())
        return;
    dd_arguments.insert(dd_arguments.end(), {"bs=256k", "status=none"});
    add_cell(table, job, "dd-conv", dd_arguments);
}

void add_threads_row(const std::string &row, const std::function<Sample()> &make_input,
                     const Words &xlat_arguments)
{
    const auto with_threads = [=](const char *count) {
        Words words = xlat_arguments;
        words.insert(words.end(), {"--threads", count});
        return words;
    };
    const auto make_sample = [=] {
        Sample sample = make_input();
        const Scratch &files = scratch();
        std::ofstream(files.path("definition")) << sample.definition;
        std::ofstream(files.path("in"), std::ios::binary)
            << std::string(sample.input.begin(), sample.input.end());
        Words words = with_threads("1");
        std::replace(words.begin(), words.end(), std::string("DEFINITION"),
                     files.path("definition"));
        words.insert(words.begin(), XLAT_COMMAND);
        words.push_back(files.path("in"));
        run(words, files.path("out"));
        std::ifstream result(files.path("out"), std::ios::binary);
        sample.output.assign(std::istreambuf_iterator<char>(result), {});
        return sample;
    };
    const Table table("threads", {"one"});
    const Job job{row, make_sample, size_t{64} << 20, Output::named};
    add_cell(table, job, "one", with_threads("1"));
    add_cell(table, job, "two", with_threads("2"));
}

} // namespace bench
