#pragma once

#include "case/case.hpp"
#include "files/files.hpp"
#include "files/input_log.hpp"
#include "inventories/inventory_writer.hpp"

// The files and the text of a run that are not SMOKE's.
namespace wellgrid {

/// An output folder with its manifest: what was read, with which settings, and what was written.
class Workspace {
public:
    explicit Workspace(const Request& request);

    OutputFolder& output() { return m_output; }
    /// Says so, and returns true, if the last run had these settings and inputs, and its files are whole.
    bool is_up_to_date(Console& console);
    /// The version, the settings and the inputs so far, as JSON.
    std::string provenance();
    /// `wells` says how each table was read. Returns a line for the summary.
    std::string commit(const WellSet* wells = nullptr);

private:
    const Request& m_request;
    InputLog m_log;
    OutputFolder m_output;
};

/// Runs inventories through a forecast, and gives each future row to `use`. Writes the packets, GCNTL where SMOKE
/// would give the same, changes.csv and unmatched.csv. Returns a table of the tons by step.
std::string apply_forecast(const Setting& settings, Years years, const std::vector<std::filesystem::path>& inventories,
                           const Forecast& forecast, OutputFolder& output, SmokeSet& beside,
                           const std::function<void(const Ff10Record&)>& use);

/// Only for ranking: barrels of oil equivalent, and a little for water.
double size_of(const Volumes& volumes);

/// Findings of one kind.
struct FindingGroup {
    std::string what;
    Action action = Action::noted;
    std::size_t count = 0;
    Volumes volumes;
    const Finding* largest = nullptr;
};
/// What was set aside first, then by volume.
std::vector<FindingGroup> group_findings(const Findings& findings);
std::string_view name_of(Action action);
std::string describe(const FindingGroup& group);
void write_findings(const Findings& findings, OutputFolder& output);
/// For --strict.
void refuse_set_aside(const Findings& findings);

/// summaries/by_*.csv and summaries/summary.xlsx.
void write_summaries(const Results& results, OutputFolder& output);
/// A map of each main pollutant or, without an inventory, of each surrogate, for each grid.
void write_png_maps(const SmokeSet& set, const Regions& counties, OutputFolder& output);

std::string run_summary(const Results& results, const Request& request);
std::string ledger_summary(const SmokeSet& set);
std::string describe(const Problem& problem);
/// Columns padded to their widest cell; those from `first_number` on are aligned right.
std::string text_table(const std::vector<std::vector<std::string>>& rows, std::size_t first_number);
/// With as many decimals as the size calls for.
std::string tons_text(double tons);

}  // namespace wellgrid
