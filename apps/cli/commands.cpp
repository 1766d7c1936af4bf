// Each command calls the library, and prints what it returns.
#include "cli/commands.hpp"

#include <fmt/core.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <csignal>

#include "wellgrid/job.hpp"
#include "wellgrid/tools.hpp"

namespace wellgrid {
namespace {

bool has_flag(const Request& request, std::string_view key) {
    return std::any_of(request.keys.begin(), request.keys.end(), [&](const auto& given) { return given.first == key; });
}

/// While one lives, Ctrl-C and a polite kill have no effect.
class SignalsIgnored {
public:
    SignalsIgnored() : m_interrupt{std::signal(SIGINT, SIG_IGN)}, m_terminate{std::signal(SIGTERM, SIG_IGN)} {}
    SignalsIgnored(const SignalsIgnored&) = delete;
    SignalsIgnored& operator=(const SignalsIgnored&) = delete;
    ~SignalsIgnored() {
        static_cast<void>(std::signal(SIGINT, m_interrupt));
        static_cast<void>(std::signal(SIGTERM, m_terminate));
    }

private:
    void (*m_interrupt)(int);
    void (*m_terminate)(int);
};

/// A commit takes a few milliseconds, and one that is cut short leaves the folder without results until the next run.
Written commit_uninterrupted(ResultsFolder& folder) {
    const SignalsIgnored uninterrupted;
    return folder.commit();
}

std::string check_line(std::size_t problems) {
    return problems == 0 ? "\nCheck by SMOKE's rules: passed.\n"
                         : fmt::format("\nCheck by SMOKE's rules: {} problem{}; see the warnings.\n", problems,
                                       problems == 1 ? "" : "s");
}

void print_results(const Results& results, const Written& written, const std::filesystem::path& folder,
                   const Console& console) {
    console.progress("");
    for (const std::string& warning : results.warnings()) { console.warn(warning); }
    for (const Problem& problem : written.problems) { console.warn(describe(problem)); }
    const std::string removed =
        written.removed == 0 ? "" : fmt::format(", and removed {} of the run before", written.removed);
    console.out << results.summary() << (written.is_checked ? check_line(written.problems.size()) : "")
                << fmt::format("\nWrote {} files to {}{}.\n", written.files, folder.string(), removed);
    if (written.is_checked) { console.out << fmt::format("Open {} for the map.\n", (folder / "report.html").string()); }
}

int run_command(const Request& request, const Console& console) {
    const Session session = console.session();
    const Case asked = make_case(request, session);
    ResultsFolder folder{asked.output()};
    if (folder.is_up_to_date(asked, session)) {
        console.out << fmt::format(
            "{} is up to date: its inputs and settings are unchanged, so nothing was done. --force runs it again.\n",
            asked.output().string());
        return 0;
    }
    const Results results = run(asked, session);
    folder.stage(results, session);
    print_results(results, commit_uninterrupted(folder), asked.output(), console);
    if (!results.failures().empty()) {
        throw std::runtime_error{fmt::format("{}", fmt::join(results.failures(), "\n"))};
    }
    return 0;
}

int check_command(const Request& request, const Console& console) {
    const Case asked = make_case(request, console.session());
    const Audit audit = check(asked, console.session());
    if (!asked.output().empty()) { write_cells(audit, asked.output()); }
    console.out << (has_flag(request, "json") ? audit_json(audit) : audit_text(audit));
    return audit.passed() ? 0 : 1;
}

int hourly_command(const Request& request, const Console& console) {
    if (has_flag(request, "from") && !has_flag(request, "output")) {
        throw UsageError{"name the folder for the files with -o DIR"};
    }
    const Case asked = make_case(request, console.session());
    const Hours hours = hourly(asked, console.session());
    for (const std::string& warning : hours.warnings()) { console.warn(warning); }
    const DaysWritten written = write_hours(hours, asked.output(), console.session());
    console.progress("");
    console.out << hours.summary() << '\n' << written.summary;
    return 0;
}

template <Answer (*Tool)(const Request&, const Session&)>
int tool_command(const Request& request, const Console& console) {
    const Answer answer = Tool(request, console.session());
    console.progress("");
    console.out << answer.text;
    if (answer.fault) { throw InputError{*answer.fault}; }
    return answer.passed ? 0 : 1;
}

int init_command(const Request& request, const Console& console) {
    const int code = tool_command<init>(request, console);
    if (console.is_terminal && has_flag(request, "example") && !has_flag(request, "output")) {
        console.err << "\nTo run it:  wellgrid init --example > case.toml && wellgrid run case.toml -o out\n";
    }
    return code;
}

}  // namespace

std::span<const Command> all_commands() {
    static constexpr auto commands = std::to_array<Command>({
        {"run", "[CASE.toml] -o DIR", "Makes the inventory, the surrogates, the SMOKE set, the ledger and the report.",
         "wellgrid run --wells headers.csv production.xlsx --year 2016 -o out", run_command},
        {"allocate", "[CASE.toml] --inventory FILE... --wells FILE... -o DIR",
         "Places an agency's or EPA's own tons on the wells, and estimates none. It writes what run writes.",
         "wellgrid allocate --inventory np_oilgas.csv pt_oilgas.csv --wells 2022_*.xlsx --year 2022 --grid 4US2 -o out",
         run_command},
        {"surrogates", "[CASE.toml] -o DIR", "Makes surrogates from wells or from any layer, on any number of grids.",
         "wellgrid surrogates --wells wells.csv --year 2022 --grid 12US1 --grid 36US3 --set epa -o out", run_command},
        {"inventory", "[CASE.toml] -o DIR", "Makes the county inventory and its summaries.",
         "wellgrid inventory --wells wells.csv --year 2016 --factors our-factors.toml -o out", run_command},
        {"forecast", "[CASE.toml] -o DIR",
         "Makes a future year from inventories, by CoST packets or by a case's rules.",
         "wellgrid forecast --inventory point.csv --year 2028 --projection growth.csv --control nsps.csv -o future",
         run_command},
        {"explain", "[CASE.toml]", "Traces a well's or a county's tons to their activity, equation and factors.",
         "wellgrid explain case.toml --well 49-035-20001 --pollutant VOC", tool_command<explain>},
        {"check", "[DIR]", "Audits any SMOKE set by SMOKE's own rules, and says which tons would be lost or moved.",
         "wellgrid check out --grid WRAP12", check_command},
        {"hourly", "[DIR] --from DATE -o DIR",
         "Makes hourly, speciated, gridded emissions for CMAQ, CAMx or GEOS-Chem from any SMOKE set.",
         "wellgrid hourly out --grid 12US1 --from 2016-07-01 --to 2016-07-31 -o emis", hourly_command},
        {"diff", "A B", "Shows how two surrogate files, SRGDESC files or output folders differ.",
         "wellgrid diff old/12US1/AGPRO new/12US1/AGPRO --tolerance 1e-4", tool_command<diff>},
        {"inspect", "FILE...", "Shows how well files would be read, and what is wrong with them.",
         "wellgrid inspect wells.xlsx --year 2016", tool_command<inspect>},
        {"init", "FILE...", "Prints a commented case file for those well files.",
         "wellgrid init wells.csv production.csv > case.toml", init_command},
        {"grids", "[NAME]", "Lists the known grids, describes one, or writes its cells for a GIS.",
         "wellgrid grids WRAP12 -o wrap12.gpkg", tool_command<grids>},
    });
    return commands;
}

}  // namespace wellgrid
