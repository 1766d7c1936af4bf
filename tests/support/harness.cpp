#include "support/harness.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <iterator>
#include <sstream>

#include "cli/program.hpp"
#include "wellgrid/error.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

std::vector<std::string> cells_of(const std::string& line) {
    std::vector<std::string> cells(1);
    bool quoted = false;
    for (std::size_t i = 0; i < line.size(); ++i) {
        if (line[i] == '"' && (!quoted || line[i + 1] != '"')) {
            quoted = !quoted;
        } else if (line[i] == ',' && !quoted) {
            cells.emplace_back();
        } else if (line[i] != '\r') {
            cells.back() += line[i];
            i += line[i] == '"' ? 1 : 0;
        }
    }
    return cells;
}

}  // namespace

std::string shared(const std::string& path) {
    const char* chosen = std::getenv("WELLGRID_SHARED");  // NOLINT(concurrency-mt-unsafe): nothing sets it
    return (chosen != nullptr ? fs::path{chosen} : fs::path{WELLGRID_SOURCE_DIR}.parent_path() / "shared") / path;
}

std::vector<std::string> shared_files(const std::string& folder, const std::string& ending) {
    std::vector<std::string> files;
    for (const auto& entry : fs::directory_iterator{shared(folder)}) {
        if (entry.path().string().ends_with(ending)) { files.push_back(entry.path()); }
    }
    std::sort(files.begin(), files.end());
    EXPECT_FALSE(files.empty()) << folder;
    return files;
}

std::string in_checkout(const std::string& path) { return fs::path{WELLGRID_SOURCE_DIR} / path; }

std::string synthetic_set(const std::string& path) { return in_checkout("tests/synthetic-sets/" + path); }

std::string program_path() { return WELLGRID_PROGRAM; }

std::string text_of(const fs::path& file) {
    const std::ifstream in{file, std::ios::binary};
    if (!in) { throw std::runtime_error{"cannot read " + file.string()}; }
    std::ostringstream text;
    text << in.rdbuf();
    return text.str();
}

std::string changed(std::string text, const std::string& from, const std::string& to) {
    const std::size_t at = text.find(from);
    if (at == std::string::npos) { throw std::runtime_error{"the text has no " + from}; }
    return text.replace(at, from.size(), to);
}

std::map<std::string, std::string> files_in(const fs::path& folder) {
    std::map<std::string, std::string> files;
    for (const auto& entry : fs::recursive_directory_iterator{folder}) {
        if (entry.is_regular_file()) { files[entry.path().lexically_relative(folder)] = text_of(entry.path()); }
    }
    return files;
}

std::string error_of(const std::function<void()>& work) {
    try {
        work();
    } catch (const InputError& error) { return error.what(); }
    return {};
}

Csv::Csv(const fs::path& file) {
    std::istringstream in{text_of(file)};
    std::vector<std::string> header;
    for (std::string line; std::getline(in, line);) {
        if (line.empty() || line.starts_with('#')) { continue; }
        const auto cells = cells_of(line);
        if (header.empty()) {
            header = cells;
            continue;
        }
        Cells& row = rows.emplace_back();
        for (std::size_t i = 0; i < header.size(); ++i) { row[header[i]] = i < cells.size() ? cells[i] : ""; }
    }
}

std::vector<Cells> Csv::where(const Cells& wanted) const {
    std::vector<Cells> found;
    std::copy_if(rows.begin(), rows.end(), std::back_inserter(found), [&](const Cells& row) {
        return std::all_of(wanted.begin(), wanted.end(),
                           [&](const auto& cell) { return row.at(cell.first) == cell.second; });
    });
    return found;
}

double Csv::sum(const std::string& column, const Cells& wanted) const {
    double total = 0;
    for (const Cells& row : where(wanted)) { total += row.at(column).empty() ? 0 : std::stod(row.at(column)); }
    return total;
}

Fractions fractions_in(const fs::path& file) {
    Fractions fractions;
    std::istringstream in{text_of(file)};
    for (std::string line; std::getline(in, line);) {
        std::istringstream fields{line};
        int code = 0;
        int column = 0;
        int row = 0;
        double fraction = 0;
        if (std::string county; fields >> code >> county >> column >> row >> fraction) {
            fractions[{code, county, column, row}] += fraction;
        }
    }
    return fractions;
}

std::map<std::pair<int, std::string>, double> county_sums(const Fractions& fractions) {
    std::map<std::pair<int, std::string>, double> sums;
    for (const auto& [key, fraction] : fractions) { sums[{std::get<0>(key), std::get<1>(key)}] += fraction; }
    return sums;
}

void InScratch::SetUp() {
    std::string pattern = fs::temp_directory_path() / "wellgrid-test-XXXXXX";
    ASSERT_NE(::mkdtemp(pattern.data()), nullptr);
    m_folder = pattern;
    fs::permissions(m_folder, fs::perms::all);  // some tests run the program as another user
    fs::current_path(m_folder);
}

void InScratch::TearDown() {
    fs::current_path(m_folder.parent_path());
    fs::remove_all(m_folder);
}

std::string InScratch::write(const std::string& name, const std::string& text) {
    fs::create_directories(fs::absolute(name).parent_path());
    std::ofstream{name, std::ios::binary} << text;
    return name;
}

Outcome InScratch::wellgrid(const std::string& words, const std::vector<std::string>& more) {
    std::istringstream in{words};
    std::vector<std::string> arguments{std::istream_iterator<std::string>{in}, {}};
    arguments.insert(arguments.end(), more.begin(), more.end());
    std::ostringstream out;
    std::ostringstream err;
    Console console{out, err};
    const int status = run_program(arguments, console);
    return {status, out.str(), err.str()};
}

Outcome InScratch::succeeds(const std::string& words, const std::vector<std::string>& more) {
    Outcome outcome = wellgrid(words, more);
    if (outcome.status != 0) { throw std::runtime_error{"wellgrid " + words + "\n" + outcome.out + outcome.err}; }
    return outcome;
}

std::string InScratch::refusal(const std::string& words, const std::vector<std::string>& more) {
    const Outcome outcome = wellgrid(words, more);
    EXPECT_EQ(outcome.status, 1) << words << '\n' << outcome.out << outcome.err;
    return outcome.err;
}

Outcome InScratch::shell(const std::string& command) {
    write(".shell/command", "export WELLGRID='" + program_path() + "'\n" + command);
    // NOLINTNEXTLINE(cert-env33-c, concurrency-mt-unsafe): the shell is what is asked for
    const int status = std::system("bash .shell/command >.shell/out 2>.shell/err");
    return {WEXITSTATUS(status), text_of(".shell/out"), text_of(".shell/err")};
}

}  // namespace wellgrid
