#include "command.h"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "suite.h"

namespace bench
{
namespace
{

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

constexpr size_t FILE_SIZE = size_t{128} << 20;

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

    void load(const std::string &row, const std::function<Sample()> &make_sample)
    {
        if (row == row_)
            return;
        row_ = row;
        sample = make_sample();
        repeats = FILE_SIZE / sample.input.size();
        std::ofstream file(path("in"), std::ios::binary);
        for (size_t i = 0; i < repeats; i++)
            file.write(reinterpret_cast<const char *>(sample.input.data()),
                       static_cast<std::streamsize>(sample.input.size()));
        if (!file.flush())
            fail("cannot write " + path("in"));
        sync(); // or the write-back would land in somebody's turn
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

void run(Words words)
{
    std::vector<char *> argv;
    for (std::string &word : words)
        argv.push_back(word.data());
    argv.push_back(nullptr);
    pid_t child = 0;
    int status = 0;
    if (posix_spawnp(&child, argv[0], nullptr, nullptr, argv.data(), environ) != 0 ||
        waitpid(child, &status, 0) != child || status != 0)
        fail(words[0] + " failed");
}

} // namespace

void add_command_row(const std::string &row, const std::function<Sample()> &make_sample,
                     const Words &xlat_arguments, const Words &iconv_arguments)
{
    const Table table("command", {"dd", "iconv"});
    const auto add = [&](const std::string &column, const std::string &program,
                         const Words &given) {
        table.add(row, column, [=] {
            Scratch &files = scratch();
            files.load(row, make_sample);
            const bool copies = column == "dd";
            const std::string in = files.path("in");
            const std::string out = files.path("out");
            Words words = copies ? Words{"if=" + in, "of=" + out} : Words{"-o", out, in};
            words.insert(words.begin(), given.begin(), given.end());
            words.insert(words.begin(), program);

            const auto check = [=, &files] {
                fs::remove(out); // or another column's result could pass for this one's
                run(words);
                return files.output_repeats(copies ? files.sample.input : files.sample.output);
            };
            // Each run makes a new file: freeing the old one would cost as much as the work.
            return Work{files.repeats * files.sample.input.size(), [=] { run(words); }, check,
                        [=] { fs::remove(out); }};
        });
    };
    add("xlat", XLAT_COMMAND, xlat_arguments);
    add("dd", "dd", {"bs=256k", "status=none"});
    if (!iconv_arguments.empty())
        add("iconv", "iconv", iconv_arguments);
}

} // namespace bench
