#include "jobs/results.hpp"

#include <fmt/core.h>

#include "inventories/pollutants.hpp"
#include "summary/run_summary.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// The folder may be named with or without its closing slash.
const SmokeSet& set_named(const Results& results, std::string_view name) {
    for (const SmokeSet* set : results.parts().account.sets()) {
        if (set->folder == name || set->folder == std::string{name} + '/') { return *set; }
    }
    throw UsageError{fmt::format("the results have no set {}. {}", in_quotes(name), suggestion(name, results.sets()))};
}

std::size_t target_named(const SmokeSet& set, std::string_view grid) {
    std::vector<std::string> names;
    for (const Target& target : set.targets) {
        if (target.grid.name == grid) { return names.size(); }
        names.push_back(target.grid.name);
    }
    throw UsageError{fmt::format("the results have no grid {}. {}", in_quotes(grid), suggestion(grid, names))};
}

/// A forecast of inventories holds only the text of their rows, so that is read again.
void for_each_passed_row(const SmokeSet& set, const std::string& file,
                         const std::function<void(const Emission&)>& use) {
    const auto rows = set.inventories.find(file);
    if (rows == set.inventories.end()) { return; }
    InventoryFile{file, rows->second}.for_each_row([&](const Ff10Record& row) { use(emission_of(row)); });
}

/// The ledger and the cells of a set that lacks some of its sources would be silently short.
void require_placed(const Job& job, const SmokeSet& set) {
    if (!set.other_pollutants.empty()) {
        throw UsageError{"a forecast of inventories does not place county sources, since it has no surrogates"};
    }
    if (!job.wants_inventory && job.inventories.empty()) {
        throw UsageError{"a case of surrogates has no tons; the command run gives them"};
    }
}

}  // namespace

std::vector<std::string> Results::sets() const {
    std::vector<std::string> names;
    for (const SmokeSet* set : m_parts->account.sets()) { names.push_back(set->folder); }
    return names;
}

std::vector<Grid> Results::grids() const {
    std::vector<Grid> grids;
    for (const Target& target : m_parts->account.job.targets) { grids.push_back(target.grid); }
    return grids;
}

TonsByPollutant Results::totals(std::string_view set) const {
    const SmokeSet& its = set_named(*this, set);
    TonsByPollutant tons;
    const auto add = [&](const Emission& row) { tons[row.pollutant] += row.tons; };
    for (const Emission& row : inventory(set)) { add(row); }
    if (m_parts->account.job.inventories.empty()) {
        for (const PointSource& point : its.points) { add(point.emission); }
    } else {
        for_each_passed_row(its, "point.csv", add);
    }
    return tons;
}

Inventory Results::inventory(std::string_view set) const {
    const SmokeSet& its = set_named(*this, set);
    const Job& job = m_parts->account.job;
    Inventory rows;
    if (job.wants_inventory) {
        for (const SourceRow& row : its.sources) { rows.push_back(emission_of(row)); }
    }
    for_each_passed_row(its, "nonpoint.csv", [&](const Emission& row) { rows.push_back(row); });
    return rows;
}

std::vector<LedgerEntry> Results::ledger(std::string_view grid, std::string_view set) const {
    const SmokeSet& its = set_named(*this, set);
    require_placed(m_parts->account.job, its);
    const std::size_t target = target_named(its, grid);
    std::vector<LedgerEntry> entries;
    for (std::size_t i = 0; i < its.sources.size(); ++i) { entries.push_back(its.ledger_entry(target, i)); }
    return entries;
}

std::vector<CellWeight> Results::cells(std::string_view grid, std::string_view pollutant, std::string_view set) const {
    const SmokeSet& its = set_named(*this, set);
    require_placed(m_parts->account.job, its);
    const std::vector<std::string>& known = its.pollutants;
    const std::string code = has(known, pollutant) ? std::string{pollutant} : pollutant_named(pollutant).code;
    if (!has(known, code)) {
        throw UsageError{fmt::format("the set has no {}. {}", in_quotes(pollutant), suggestion(pollutant, known))};
    }
    return gridded_tons(its, target_named(its, grid), code);
}

const WellSet& Results::wells() const { return m_parts->account.wells.set; }

const Findings& Results::findings() const { return m_parts->account.remarks.findings; }

std::vector<std::string> Results::warnings() const {
    std::vector<std::string> texts;
    for (const Warning& warning : m_parts->account.remarks.warnings) { texts.push_back(warning.text); }
    return texts;
}

const std::vector<std::string>& Results::failures() const { return m_parts->account.remarks.failures; }

std::string Results::summary() const {
    const JobScope scope{{.threads = 1, .spelling = m_parts->spelling}, nullptr};
    return run_summary(m_parts->account);
}

}  // namespace wellgrid
