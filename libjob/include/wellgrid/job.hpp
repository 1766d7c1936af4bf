#pragma once

#include "wellgrid/audit.hpp"
#include "wellgrid/ledger.hpp"
#include "wellgrid/request.hpp"
#include "wellgrid/session.hpp"

// The program's jobs, for any caller. Each is three steps: make a Case, run it, and write what it returned.
//
//     const Results results = run(read_case("case.toml"));
//     write_results(results, "out");
//
// Nothing here prints. Bad input throws InputError, a request that makes no sense throws UsageError, and a job that is
// stopped throws Cancelled. Several jobs may run at once, on different threads.
namespace wellgrid {

/// A request whose keys have all been checked and given their types. It never changes, and may be run many times.
class Case {
public:
    /// What the key `output` names, or for check the key `cells`; empty if the key is not given.
    [[nodiscard]] const std::filesystem::path& output() const;

    struct Parts;  ///< for the library's own use, like the next two
    explicit Case(std::shared_ptr<const Parts> parts) : m_parts{std::move(parts)} {}
    [[nodiscard]] const Parts& parts() const { return *m_parts; }

private:
    std::shared_ptr<const Parts> m_parts;
};

/// For the commands run, allocate, surrogates, inventory, forecast, check and hourly. It reads the case file and the
/// small files that the keys name, such as grids and factors, and so refuses what it can before any well is read.
Case make_case(const Request& request, const Session& session = {});
/// The case of `wellgrid run FILE`.
Case read_case(const std::filesystem::path& file, const Session& session = {});

/// What a job has worked out. It is held in memory, and needs neither the case nor the input files any more.
///
/// A job may make several SMOKE sets. `set` is one of `sets()`; the default is the whole of the base year, or the
/// future year where only inventories were forecast. An unknown set or grid throws UsageError.
class Results {
public:
    /// Each set's folder within the results: "", and perhaps "tribal/", "nontribal/", "2028/" and so on.
    [[nodiscard]] std::vector<std::string> sets() const;
    [[nodiscard]] std::vector<Grid> grids() const;
    /// Short tons a year, of the county and the point sources together.
    [[nodiscard]] TonsByPollutant totals(std::string_view set = {}) const;
    /// The rows of the set's nonpoint.csv: tons by county, SCC and pollutant. Point sources are not in it.
    [[nodiscard]] Inventory inventory(std::string_view set = {}) const;
    /// What becomes of each row of `inventory` on a grid.
    [[nodiscard]] std::vector<LedgerEntry> ledger(std::string_view grid, std::string_view set = {}) const;
    /// A pollutant's tons a year in each cell that has any, those of point sources included.
    [[nodiscard]] std::vector<CellWeight> cells(std::string_view grid, std::string_view pollutant,
                                                std::string_view set = {}) const;
    [[nodiscard]] const WellSet& wells() const;

    /// The records that were not simply used: the rows of findings.csv.
    [[nodiscard]] const Findings& findings() const;
    [[nodiscard]] std::vector<std::string> warnings() const;
    /// What was asked for and could not be made, though the rest was. The program exits with 1 if there is any.
    [[nodiscard]] const std::vector<std::string>& failures() const;
    /// The text that the program prints.
    [[nodiscard]] std::string summary() const;

    struct Parts;  ///< for the library's own use, like the next two
    explicit Results(std::shared_ptr<const Parts> parts) : m_parts{std::move(parts)} {}
    [[nodiscard]] const Parts& parts() const { return *m_parts; }

private:
    std::shared_ptr<const Parts> m_parts;
};

/// Runs a case of run, allocate, surrogates, inventory or forecast. It writes nothing.
Results run(const Case& asked, const Session& session = {});

struct Written {
    std::size_t files = 0;
    std::size_t removed = 0;  ///< files of the run before that this one does not make
    /// Whether the sets were read back by SMOKE's rules, and report.html was written. Only `run` does that.
    bool is_checked = false;
    std::vector<Problem> problems;  ///< where SMOKE would stop, or lose or move tons
};

/// Replaces the results in a folder as a whole, or not at all.
Written write_results(const Results& results, const std::filesystem::path& folder, const Session& session = {});

/// The steps of `write_results`, for a caller that wants to know before a long run that it can and must write.
class ResultsFolder {
public:
    /// Creates the folder, and keeps other jobs out of it for as long as this lives.
    explicit ResultsFolder(const std::filesystem::path& folder);
    ResultsFolder(const ResultsFolder&) = delete;
    ResultsFolder& operator=(const ResultsFolder&) = delete;
    /// Discards what was staged and not committed.
    ~ResultsFolder();

    /// True if the folder's results are whole, and were made with these settings from inputs that have not changed.
    /// It is false if the case has the key `force`.
    [[nodiscard]] bool is_up_to_date(const Case& asked, const Session& session = {}) const;
    /// Writes every file to a hidden folder within, and leaves the earlier results as they are. Call it once.
    void stage(const Results& results, const Session& session = {});
    /// Moves the staged files into their places. If the process dies meanwhile, the next job undoes the half-made move.
    Written commit();

private:
    struct State;
    std::unique_ptr<State> m_state;
};

/// Runs a case of check. The audit has each cell's tons if the case has the key `cells`.
Audit check(const Case& asked, const Session& session = {});
/// The text that `wellgrid check` prints, without and with --json.
std::string audit_text(const Audit& audit);
std::string audit_json(const Audit& audit);
std::string describe(const Problem& problem);
/// Writes each cell's tons as CSV.
void write_cells(const Audit& audit, const std::filesystem::path& file);

/// A set's hourly emissions. An hour is worked out when it is asked for, so this is small for any number of days.
class Hours {
public:
    struct Rates {
        std::string species;
        std::string unit;           ///< moles/s or g/s
        std::vector<float> values;  ///< for every cell, row by row from the south-west
    };

    [[nodiscard]] const Grid& grid() const;
    /// The surface layer in one hour, from 0 to 23, of the files' time zone. Elevated stacks are not in it.
    [[nodiscard]] std::vector<Rates> surface(Date day, int hour) const;
    [[nodiscard]] const std::vector<std::string>& warnings() const;
    /// What becomes of the tons of the case's days, as the program prints it.
    [[nodiscard]] std::string summary() const;

    struct Parts;  ///< for the library's own use, like the next two
    explicit Hours(std::shared_ptr<const Parts> parts) : m_parts{std::move(parts)} {}
    [[nodiscard]] const Parts& parts() const { return *m_parts; }

private:
    std::shared_ptr<const Parts> m_parts;
};

/// Runs a case of hourly. It writes nothing.
Hours hourly(const Case& asked, const Session& session = {});

struct DaysWritten {
    std::size_t days = 0;
    std::size_t kept = 0;  ///< days that were there already, made from the same inputs
    std::string summary;   ///< one line that says what was written
};

/// Writes the model's files for the case's days, and their balance. A day's files appear only when they are whole.
DaysWritten write_hours(const Hours& hours, const std::filesystem::path& folder, const Session& session = {});

}  // namespace wellgrid
