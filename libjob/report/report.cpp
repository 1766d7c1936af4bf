// The run's numbers as JSON, in the shape that data/report/types.d.ts describes.
#include "report/report.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "checks/coverage.hpp"
#include "files/files.hpp"
#include "findings/well_findings.hpp"
#include "geometry/spread.hpp"
#include "inventories/pollutants.hpp"
#include "machine/parallel.hpp"
#include "methods/basins.hpp"
#include "sets/misplaced.hpp"
#include "summary/given_summary.hpp"
#include "summary/ledger_summary.hpp"
#include "values/by_name.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

using nlohmann::json;

constexpr std::size_t most_cells = 600'000;  // over all grids and years; it keeps the page under 15 MB
constexpr std::size_t most_findings = 40;    // of each kind
constexpr std::size_t most_pollutants = 16;

std::string json_text(const json& value) { return value.dump(-1, ' ', false, json::error_handler_t::replace); }

/// Numbers the counties, SCCs and pollutants that the page refers to.
class Names {
public:
    explicit Names(const Account& account) {
        for (std::size_t i = 0; i < account.wells.outlines.counties->size(); ++i) {
            m_counties.add(account.wells.outlines.counties->id(i));
        }
        for (const SmokeSet* set : account.sets()) {
            for (const auto& code : set->pollutants) {
                if (m_pollutants.size() < most_pollutants) { m_pollutants.add(code); }
            }
        }
    }

    std::uint32_t county(std::string_view id) { return m_counties.add(id); }
    /// `county,scc,pollutant,`; empty for a pollutant that the page leaves out.
    template <typename Row>
    std::string keys_of(const Row& source) {
        const auto pollutant = m_pollutants.find(source.pollutant);
        std::string keys;
        if (!pollutant) { return keys; }
        for (const std::uint32_t number : {county(source.county.text()), m_sccs.add(source.scc), *pollutant}) {
            append_integer(keys, number);
            keys += ',';
        }
        return keys;
    }
    [[nodiscard]] std::vector<std::string> counties() const { return all_of(m_counties); }
    [[nodiscard]] std::vector<std::string> sccs() const { return all_of(m_sccs); }
    [[nodiscard]] std::vector<std::string> pollutants() const { return all_of(m_pollutants); }

private:
    static std::vector<std::string> all_of(const StringPool& pool) {
        std::vector<std::string> texts;
        for (std::uint32_t i = 0; i < pool.size(); ++i) { texts.emplace_back(pool[i]); }
        return texts;
    }

    StringPool m_counties;
    StringPool m_sccs;
    StringPool m_pollutants;
};

std::string closed(std::string list) {
    if (list.ends_with(',')) { list.pop_back(); }
    list += ']';
    return list;
}

/// A fine grid is shown in square blocks of cells, numbered like the cells of a coarser grid.
std::uint32_t block_of(std::uint32_t number, const Target& target, int block) {
    if (block == 1) { return number; }
    const Cell cell = target.grid.cell_numbered(number);
    return static_cast<std::uint32_t>((cell.column - 1) / block * ((target.grid.rows + block - 1) / block) +
                                      (cell.row - 1) / block);
}

std::vector<CellWeight> in_blocks(std::vector<CellWeight> cells, const Target& target, int block) {
    for (auto& cell : cells) { cell.cell = block_of(cell.cell, target, block); }
    if (block > 1) { merge_cells(cells); }
    return cells;
}

int block_size(const Account& account, std::size_t t) {
    const SmokeSet& set = account.base.set;
    const std::size_t budget = most_cells / set.targets.size() / (account.future.sets.empty() ? 1 : 2);
    for (int block = 1;; block *= 2) {
        std::size_t cells = 0;
        for (const auto& surrogate : set.surrogates[t].filled) {
            for (const auto& region : surrogate.regions) {
                cells += block == 1 ? region.cells.size() : in_blocks(region.cells, set.targets[t], block).size();
            }
        }
        if (cells <= budget || block >= 64 || set.targets[t].polygons) { return block; }
    }
}

/// Written as text: a tree of a million JSON values would take longer than the rest of the run.
std::string placement_json(const SmokeSet& set, std::size_t t, int block, Names& names) {
    std::string text = R"({"surrogates":[)";
    for (const auto& surrogate : set.surrogates[t].filled) {
        text += fmt::format(R"({{"code":{},"name":{},"regions":[)", surrogate.code, json_text(surrogate.name));
        for (const auto& region : surrogate.regions) {
            text += fmt::format("[{},{:.8g},{},{},", names.county(region.region), region.total, region.share_on_grid(),
                                region.filled_from);
            std::uint32_t last = 0;
            for (const auto& [cell, weight] : in_blocks(region.cells, set.targets[t], block)) {
                append_integer(text, cell - std::exchange(last, cell));
                append_integer(text += ',', std::llround(weight / region.total * 1e8));
                text += ',';
            }
            text = closed(std::move(text)) + ',';
        }
        text = closed(std::move(text)) + "},";
    }
    std::map<std::pair<std::string, std::int64_t>, double> points;
    for (std::size_t i = 0; i < set.points.size(); ++i) {
        const auto& cell = set.point_cells[t][i];
        points[{names.keys_of(set.points[i].emission),
                cell ? std::int64_t{block_of(*cell, set.targets[t], block)} : -1}] += set.points[i].emission.tons;
    }
    text = closed(std::move(text)) + R"(,"points":[)";
    for (const auto& [key, tons] : points) {
        text += key.first.empty() ? "" : fmt::format("{}{:.8g},{},", key.first, tons, key.second);
    }
    return closed(std::move(text)) + '}';
}

std::string year_json(const SmokeSet& set, const std::vector<int>& blocks, Names& names) {
    std::string text = fmt::format(R"({{"year":{},"sources":[)", set.year);
    for (std::size_t i = 0; i < set.sources.size(); ++i) {
        if (const std::string keys = names.keys_of(set.sources[i]); !keys.empty()) {
            append_number(text += keys, set.sources[i].tons);
            append_integer(text += ',', set.ledger_entry(0, i).surrogate);
            text += ',';
        }
    }
    text = closed(std::move(text)) + R"(,"grids":[)";
    for (std::size_t t = 0; t < set.targets.size(); ++t) { text += placement_json(set, t, blocks[t], names) + ','; }
    return closed(std::move(text)) + '}';
}

json warnings_json(const std::vector<Warning>& warnings) {
    json list = json::array();
    for (const auto& warning : warnings) { list.push_back({{"kind", name_of(warning.kind)}, {"text", warning.text}}); }
    return list;
}

/// The place of the warning that sums up a group of findings; null if none does.
json warning_about(const FindingGroup& group, const std::vector<Warning>& warnings) {
    const auto found = std::find_if(warnings.begin(), warnings.end(), [&](const Warning& warning) {
        return warning.about != nullptr && warning.about == group.largest->kind;
    });
    return found == warnings.end() ? json{} : json(found - warnings.begin());
}

json findings_json(const Remarks& remarks) {
    const Findings& findings = remarks.findings;
    json groups = json::array();
    for (const auto& group : group_findings(findings)) {
        std::vector<const Finding*> members;
        for (const auto& finding : findings) {
            if (group.holds(finding)) { members.push_back(&finding); }
        }
        std::stable_sort(members.begin(), members.end(),
                         [](const Finding* a, const Finding* b) { return size_of(a->volumes) > size_of(b->volumes); });
        members.resize(std::min(members.size(), most_findings));
        json rows = json::array();
        for (const Finding* f : members) {
            rows.push_back({f->place.text(), f->well, f->why, f->volumes.oil, f->volumes.gas});
        }
        groups.push_back({{"what", group.what},
                          {"action", name_of(group.action)},
                          {"warning", warning_about(group, remarks.warnings)},
                          {"routine", group.notice() == Notice::routine},
                          {"summed", group.largest->is(found::lease_divided)},
                          {"count", group.count},
                          {"oil", group.volumes.oil},
                          {"gas", group.volumes.gas},
                          {"rows", rows}});
    }
    return groups;
}

json owners_json(const Account& account) {
    std::map<std::string, ByName<double>> owners;
    std::pair<std::string, bool> previous;
    ByName<double>* tons = nullptr;
    const auto add = [&](const Emission& row) {
        if (tons == nullptr || previous.first != row.owner || previous.second != row.tribal) {
            previous = {row.owner, row.tribal};
            tons = &owners[row.owner.empty()
                               ? (row.tribal ? "tribal land" : "not tribal, or not stated")
                               : row.owner + (row.tribal && row.owner != "tribal" ? ", on tribal land" : "")];
        }
        (*tons)[row.pollutant] += row.tons;
    };
    account.emissions.for_each(add);
    json by_owner = json::object();
    for (const auto& [owner, its] : owners) { by_owner[owner] = its.sorted(); }
    return by_owner;
}

void add_grids(const Account& account, const std::vector<int>& blocks, const std::vector<std::string>& counties,
               json& data) {
    const auto& targets = account.base.set.targets;
    std::vector<std::size_t> planes;  // the first target of each
    for (std::size_t t = 0; t < targets.size(); ++t) {
        const Grid& grid = targets[t].grid;
        auto plane = std::find_if(planes.begin(), planes.end(),
                                  [&](std::size_t first) { return targets[first].grid.same_plane(grid); });
        if (plane == planes.end()) {
            plane = planes.insert(plane, t);
            data["planes"].push_back(report_plane(account, t, counties));
        }
        const double unit = report_unit(grid);
        json entry = report_marks(account, t);
        entry.update({{"name", grid.name},
                      {"plane", plane - planes.begin()},
                      {"x", grid.origin.x / unit},
                      {"y", grid.origin.y / unit},
                      {"width", grid.cell_width / unit},
                      {"height", grid.cell_height / unit},
                      {"columns", grid.columns},
                      {"rows", grid.rows},
                      {"block", blocks[t]},
                      {"projection", grid.projection.type_name()},
                      {"kmPerUnit", grid.projection.type == Projection::lat_lon ? 0 : unit / 1000},
                      {"misplaced", json::object()}});
        if (t < account.base.misplaced.size()) {
            for (const auto& [scc, part] : account.base.misplaced[t].by_scc) { entry["misplaced"][scc] = part.share(); }
        }
        data["grids"].push_back(std::move(entry));
    }
}

/// By surrogate name. Only the shipped sets' weights have a known unit: that of the column that they begin with.
json weight_units(const Account& account) {
    const std::map<std::string_view, std::string> units{
        {"gas", "MCF"},           {"oil", "barrels"},     {"water", "barrels"},
        {"feet_drilled", "feet"}, {"spuds", "wells"},     {"completions", "wells"},
        {"active", "wells"},      {"producing", "wells"}, {"", "wells"}};
    json by_name = json::object();
    if (!has(std::array{"wrap", "epa", "exact"}, account.job.surrogates.name)) { return by_name; }
    SurrogateSet set = read_surrogate_set(account.job.surrogates.name);
    if (account.emissions.estimate) { set.add_surrogates_by_scc(account.emissions.estimate->sccs()); }
    for (const auto& spec : set.surrogates) {
        const auto unit = units.find(std::string_view{spec.weight}.substr(0, spec.weight.find(' ')));
        if (spec.from == SurrogateSpec::From::emissions) { by_name[spec.name] = "short tons of NOx and VOC, blended"; }
        if (spec.from == SurrogateSpec::From::wells && unit != units.end()) { by_name[spec.name] = unit->second; }
    }
    return by_name;
}

json yardsticks_json(const Account& account) {
    json production = json::array();
    for (const StateTotal& total : account.wells.totals) {
        production.push_back(
            {total.name, total.product + ", " + total.unit, total.ours, total.published,
             std::to_string(total.published_year) + (total.dry_gas > 0 ? ", scaled up from dry gas" : "")});
    }
    json emissions = json::array();
    for (Yardstick state : account.emissions.yardsticks) {
        for (const Pollutant& pollutant : known_pollutants()) {
            if (state.nei[pollutant.code] <= 0) { continue; }
            emissions.push_back({state_abbreviation(state.state), pollutant.name, state.ours[pollutant.code],
                                 state.nei[pollutant.code], std::to_string(state.nei_year)});
        }
    }
    json ranges = json::object();
    for (const auto& [code, range] : sum_of(account.emissions.ranges)) { ranges[code] = {range.low, range.high}; }
    return {{"production", production},
            {"emissions", emissions},
            {"ranges", ranges},
            {"meaningOfRanges", meaning_of_ranges}};
}

/// What does not depend on the remarks.
json names_json(const Account& account, const Names& names) {
    json data{{"methods", account.emissions.methods()},
              {"set", account.job.surrogates.name},
              {"units", weight_units(account)},
              {"counties", json::array()},
              {"sccs", json::array()},
              {"pollutants", json::array()},
              {"owners", owners_json(account)},
              {"yardsticks", yardsticks_json(account)}};
    for (const auto& id : names.counties()) {
        data["counties"].push_back(
            {{"code", id}, {"name", county_name({static_cast<std::uint32_t>(whole_number(id).value_or(0))})}});
    }
    auto scc_names = account.emissions.scc_names();
    for (const auto& scc : names.sccs()) { data["sccs"].push_back({{"code", scc}, {"name", scc_names[scc]}}); }
    for (const auto& code : names.pollutants()) {
        data["pollutants"].push_back({{"code", code}, {"name", pollutant_named(code).name}});
    }
    return data;
}

std::vector<std::string> notes_of(const Account& account) {
    std::vector<std::string> notes = given_notes(account.given);
    notes.insert(notes.end(), account.remarks.notes.begin(), account.remarks.notes.end());
    for (std::size_t t = 0; t < account.base.misplaced.size(); ++t) {
        const auto& measures = account.base.misplaced[t].by_pollutant;
        for (const std::string& code : in_usual_order(measures)) {
            const Misplaced& part = measures.at(code);
            notes.push_back(
                fmt::format("On {}, {:.2f} % of the wells' {} is in another cell than its well's, and {:.2f} % is of "
                            "wells with no position.",
                            account.base.set.targets[t].grid.name, 100 * part.share(), pollutant_named(code).name,
                            100 * part.unlocated / part.tons));
        }
    }
    return notes;
}

json remarks_json(const Account& account, const Remarks& remarks, const std::vector<Problem>& problems) {
    const Coverage& c = account.wells.coverage;
    const auto in_no_basin = std::count_if(remarks.findings.begin(), remarks.findings.end(),
                                           [](const Finding& finding) { return finding.is(well_in_no_basin); });
    json data{{"gaps", remarks.gaps},
              {"assumed", remarks.assumed},
              {"notes", notes_of(account)},
              {"warnings", warnings_json(remarks.warnings)},
              {"problems", json::array()},
              {"findings", findings_json(remarks)},
              {"wells",
               {{"read", c.listed},
                {"active", c.all.wells},
                {"withoutPosition", c.without_position.wells},
                {"setAside", c.without_county.wells + c.federal_waters.wells + static_cast<std::size_t>(in_no_basin)},
                {"oil", c.all.produced.oil},
                {"gas", c.all.produced.gas}}}};
    for (const auto& problem : problems) { data["problems"].push_back(describe(problem)); }
    return data;
}

/// Without its braces.
std::string members_text(const json& object) {
    std::string text = json_text(object).erase(0, 1);
    text.pop_back();
    return text;
}

/// No `<` is left, so nothing in a user's file can end the element that holds the data.
std::string safe_in_html(std::string whole) {
    if (!contains(whole, "<")) { return whole; }
    std::string_view text = whole;
    std::string safe;
    safe.reserve(text.size());
    for (std::size_t at = text.find('<'); at != std::string_view::npos; at = text.find('<')) {
        safe.append(text.substr(0, at)).append("\\u003c");
        text.remove_prefix(at + 1);
    }
    return safe.append(text);
}

}  // namespace

ReportResults report_results(const Account& account) {
    Names names{account};
    std::vector<int> blocks;
    for (std::size_t t = 0; t < account.base.set.targets.size(); ++t) { blocks.push_back(block_size(account, t)); }
    std::string text = R"("years":[)" + year_json(account.base.set, blocks, names);
    if (!account.future.sets.empty()) { text += ',' + year_json(account.future.sets.front(), blocks, names); }
    json data;
    json map;
    in_parallel(
        {[&] { data = names_json(account, names); }, [&] { add_grids(account, blocks, names.counties(), map); }});
    text.append("],").append(members_text(map)).append(",").append(members_text(data));
    return {safe_in_html(std::move(text))};
}

void write_report(const ReportResults& results, const Account& account, const std::vector<Problem>& problems,
                  const std::function<std::string()>& provenance, OutputFolder& output) {
    const auto asset = [](const char* name) { return read_text(shipped(fmt::format("data/report/{}", name))); };
    const std::string page = asset("page.html");
    const std::string style = asset("style.css");
    std::string script;
    for (const char* name : {"elements.js", "model.js", "map.js", "explorer.js", "answer.js", "page.js"}) {
        script += asset(name);
    }
    json data = remarks_json(account, account.remarks, problems);
    data["run"] = json::parse(provenance());

    const std::size_t head = page.find("</head>");
    const std::size_t body = page.find("</body>");
    OutputFile file = output.create("report.html");
    file.append(fmt::format("{}<style>\n{}</style>\n{}<script type=\"application/json\" id=\"data\">",
                            page.substr(0, head), style, page.substr(head, body - head)));
    file.append(safe_in_html('{' + members_text(data) + ','));
    file.append(results.members);
    file.append(fmt::format("}}</script>\n<script>\n{}</script>\n{}", script, page.substr(body)));
}

}  // namespace wellgrid
