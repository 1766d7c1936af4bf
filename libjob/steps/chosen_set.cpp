#include "steps/chosen_set.hpp"

#include <fmt/core.h>

#include "sets/activities.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr FindingKind unused_agref_row{"AGREF row"};

std::set<SourceKey> given_sources(const Emissions& emissions) {
    std::set<SourceKey> sources;
    if (!emissions.given) { return sources; }
    for_each_source(*emissions.given, [&](std::span<const GivenRow> rows) {
        sources.emplace_hint(sources.end(), rows.front().county, emissions.given->labels[rows.front().scc]);
    });
    return sources;
}

/// Picks the surrogate of each given source: by the user's AGREF, else by the list of a set that the user
/// chose, else by our table of SCCs.
class GivenChoices {
public:
    /// `listed` are the set's rows before it got a surrogate for each estimated SCC.
    GivenChoices(const Job& job, SurrogateSet& set, CrossReference listed)
        : m_job{job},
          m_set{set},
          m_listed{std::move(listed)},
          m_table{set},
          m_is_shipped{!job.placing.is_users_set && has(std::array{"wrap", "epa", "exact"}, set.name)} {}

    int code_for(const Emission& source, Remarks* remarks) {
        const auto* users =
            m_job.placing.own_agref ? m_job.placing.own_agref->match(source.county, source.scc) : nullptr;
        if (users != nullptr && has_code(m_set, users->code)) { return users->code; }
        if (users != nullptr && remarks != nullptr) {
            remarks->warn(
                WarningKind::setup,
                fmt::format("{} asks for surrogate {}, which neither the {} set nor a platform gives here. Its "
                            "sources follow our table of SCCs.",
                            users->place.text(), users->code, m_set.name));
        }
        if (m_is_shipped && m_set.name == "wrap" && !m_job.placing.names_set) { return m_table.code_for(source.scc); }
        // A shipped set's row for 2310020000 says nothing of the SCCs that begin alike.
        const auto* row = m_is_shipped ? m_listed.find(0, source.scc) : m_listed.match(source.county, source.scc);
        if (row != nullptr) { return m_set.xref.find(row->region, row->scc)->code; }
        if (!m_is_shipped && m_set.for_other_sccs) { return m_set.surrogates[*m_set.for_other_sccs].code; }
        return m_table.code_for(source.scc);
    }

private:
    const Job& m_job;
    SurrogateSet& m_set;
    CrossReference m_listed;
    ActivityTable m_table;
    bool m_is_shipped;
};

Assignments given_assignments(const Basis& basis, const Inventory& sources, SurrogateSet& set, Remarks* remarks) {
    const std::set<SourceKey> given = given_sources(basis.emissions);
    if (given.empty()) { return {}; }
    GivenChoices choices{basis.job, set, basis.job.surrogates.xref};
    Assignments assignments;
    for (const Emission& source : sources) {
        if (given.contains({source.county, source.scc})) {
            assignments[{source.county, source.scc}] = choices.code_for(source, remarks);
        }
    }
    return assignments;
}

/// An SCC that has no row for all counties gets one, so that only the exceptions need a county's row.
CrossReference with_assignments(CrossReference xref, const Assignments& assignments, const Inventory& sources) {
    Assignments all = assignments;
    for (const Emission& source : sources) {
        if (const auto* row = xref.match(source.county, source.scc)) {
            all.try_emplace({source.county, source.scc}, row->code);
        }
    }
    for (const auto& [source, code] : assignments) { xref.add({0, source.second, code}); }
    return assignments.empty() ? xref : reassigned(xref, all, sources);
}

void keep_clear_of_platform(const Basis& basis, SurrogateSet& set, Remarks* remarks) {
    std::set<int> chosen;
    for (const auto& change : basis.job.placing.code_changes) { chosen.insert(change.second); }
    const std::map<int, int> moved = avoid_codes(set, basis.platform->taken, chosen);
    if (remarks != nullptr && !moved.empty()) {
        remarks->notes.push_back(fmt::format(
            "The platform uses some of our surrogates' codes, so those get free ones: {} becomes {}, and so on.",
            moved.begin()->first, moved.begin()->second));
    }
}

}  // namespace

SurrogateSet set_for(const Basis& basis, const Inventory& sources, Remarks* remarks) {
    const Job& job = basis.job;
    SurrogateSet set = job.surrogates;
    set.add_surrogates_by_scc(basis.emissions.estimate ? basis.emissions.estimate->sccs() : std::vector<std::string>{});
    set.change_codes(job.placing.code_changes);
    const Assignments assignments = given_assignments(basis, sources, set, remarks);
    if (job.only_allocates) {
        set.xref = {};
        if (job.placing.own_agref) { set.note = "From the user's AGREF, and else from wellgrid's own table of SCCs."; }
    } else if (job.placing.own_agref) {
        set.xref = *job.placing.own_agref;
        set.note = "From the user's AGREF.";
        set.for_other_sccs.reset();
    }
    set.xref = with_assignments(std::move(set.xref), assignments, sources);
    if (basis.platform) { keep_clear_of_platform(basis, set, remarks); }
    return set;
}

CrossReference written_rows(const SurrogateSet& set, const std::vector<Surrogate>& written, Findings* unused) {
    const auto is_written = [&](int code) {
        return std::any_of(written.begin(), written.end(),
                           [&](const Surrogate& surrogate) { return surrogate.code == code; });
    };
    CrossReference xref;
    for (auto row : set.xref.rows()) {
        // Where the epa set does not write one of its own surrogates, the SCC gets the nearest of EPA's.
        const auto helper = set.name == "epa" && unused == nullptr && !is_written(row.code)
                                ? set.find(std::to_string(row.code))
                                : std::nullopt;
        for (const std::size_t fallback : helper ? set.surrogates[*helper].fallbacks : std::vector<std::size_t>{}) {
            if (!is_written(row.code)) { row.code = set.surrogates[fallback].code; }
        }
        if (is_written(row.code)) {
            xref.add(row);
        } else if (unused != nullptr) {
            unused->push_back(unused_agref_row.at(row.place, "", Action::set_aside,
                                                  fmt::format("the set does not make surrogate {}", row.code)));
        }
    }
    return xref;
}

}  // namespace wellgrid
