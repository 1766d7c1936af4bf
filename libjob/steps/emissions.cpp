#include "steps/emissions.hpp"

#include <fmt/core.h>

#include "given/read_given.hpp"
#include "inventories/oil_gas_sccs.hpp"
#include "inventories/smoke_text.hpp"
#include "machine/current_job.hpp"
#include "methods/national/fuel_doubts.hpp"
#include "places/gazetteer.hpp"
#include "steps/basins.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

std::string file_name(const GivenFile& file) { return std::filesystem::path{file.name}.filename().string(); }

std::set<Fips> counties_in(const std::vector<GivenBatch>& batches) {
    std::set<Fips> counties;
    for (const GivenBatch& batch : batches) {
        for (std::size_t i = 0; i < batch.rows.size(); ++i) {
            if (i == 0 || batch.rows[i].county != batch.rows[i - 1].county) { counties.insert(batch.rows[i].county); }
        }
    }
    return counties;
}

void add_facilities(const InventoryCase& asked, const CountyMap& outlines, const std::set<Fips>& adopted,
                    Inventory& inventory, Findings& findings) {
    add_medium_facilities(inventory, asked.medium_facilities, asked.wrap_factors, findings);
    for (Emission& row : inventory) {
        if (const Fips code = code_in_outlines(row.county, outlines); code != row.county) {
            findings.push_back(finding_of_changed_code(row.county, code, Place{asked.medium_facilities.string()}));
            row.county = code;
        }
    }
    std::erase_if(inventory, [&](const Emission& row) { return adopted.contains(row.county); });
}

void estimate_counties(const Job& job, const PlacedWells& wells, const std::set<Fips>& adopted, Emissions& emissions,
                       Remarks& remarks) {
    const InventoryCase& asked = *job.sources;
    emissions.estimate = std::make_unique<Estimate>(
        wells.set, job.only_allocates ? std::vector<Basin>{} : basins_of(asked, wells, adopted, remarks));
    if (job.only_allocates) { return; }
    emissions.inventory = emissions.estimate->inventory();
    add_findings_of(*emissions.estimate, adopted, remarks.findings);
    if (!asked.medium_facilities.empty()) {
        add_facilities(asked, *wells.outlines.counties, adopted, emissions.inventory, remarks.findings);
    }
    if (job.wants_inventory) { add_notes_of(*emissions.estimate, emissions.inventory, remarks); }
}

/// Returns the rows that have no position, which become county sources.
GivenBatch read_points(const Job& job, const PlacedWells& wells, Emissions& emissions, Remarks& remarks) {
    const PointReading& reading = *job.sources->points;
    InventoryWriter writer = point_writer(emissions.given_files, emissions.year);
    const auto keep = [&](const Ff10Record& record) {
        if (job.wants_inventory) { writer.add(record); }
    };
    PermittedSources permitted =
        locate_points(reading, *wells.outlines.counties, areas_in(wells.outlines.tribal_land), keep, remarks);
    if (job.wants_inventory) { emissions.points = std::move(permitted.located); }
    if (writer.has_rows()) { emissions.point_rows = writer.text(); }
    emissions.unlocated_rows = permitted.unlocated_rows;
    for (std::size_t i = 0; i < reading.files.size(); ++i) {
        emissions.tons_by_file[reading.first_file + i].kept = std::move(permitted.tons_by_file[i]);
    }
    return std::move(permitted.by_county);
}

/// A #LIST is an input too, and must still name the files that the case was made from.
void require_same_lists(const std::vector<GivenFile>& files) {
    for (const GivenFile& file : files) {
        const auto is_listed = [&](const GivenFile& other) { return other.list == file.list; };
        if (file.list.empty() ||
            (has(inventory_files(file.list), file.name) &&
             std::ssize(inventory_files(file.list)) == std::count_if(files.begin(), files.end(), is_listed))) {
            continue;
        }
        throw InputError{Place{file.list.string()}, "the file changed while it was being read", "Run again."};
    }
}

void warn_of_years(const Job& job, const Emissions& emissions, Remarks& remarks) {
    for (const GivenFile& file : emissions.given_files) {
        if (file.year == 0 || file.year == emissions.year) { continue; }
        remarks.warn(WarningKind::setup, fmt::format("{} is of {}. Its tons go into a set for {} as they are.",
                                                     file_name(file), file.year, emissions.year));
    }
    if (emissions.year != job.year && job.has_wells()) {
        remarks.warn(WarningKind::setup,
                     fmt::format("the inventory is of {0}, and the wells' activity of {1}. The set keeps the year {0}, "
                                 "and its tons lie where the wells were active in {1}.",
                                 emissions.year, job.year));
    }
}

/// Yardsticks and ranges are for a whole state, and so count its adopted tons and its point sources too.
void judge_national_tons(Emissions& emissions, Remarks& remarks) {
    if (emissions.inventory.empty() || national_counties(*emissions.estimate).empty()) { return; }
    TonsByState totals;
    Inventory permitted;
    emissions.for_each([&](const Emission& row) {
        totals[row.county.state()][row.pollutant] += row.tons;
        if (row.category == permitted_category) { permitted.push_back(row); }
    });
    emissions.yardsticks = yardsticks(*emissions.estimate, totals);
    emissions.ranges = ranges_of(*emissions.estimate, totals);
    remarks.warn(WarningKind::setup, doubts_on_fuel(*emissions.estimate, emissions.inventory, permitted));
}

std::string_view category_of(const GivenRow& row, const Emissions& emissions) {
    if (row.is_of_facility) { return permitted_category; }
    if (!emissions.is_allocation) { return adopted_category; }
    const auto known = oil_gas_sccs().find(emissions.given->labels[row.scc]);
    return known == oil_gas_sccs().end() ? std::string_view{"unknown SCC"} : known->second.name;
}

}  // namespace

std::string Emissions::methods() const {
    std::vector<std::string> titles;
    for (const Basin& basin : estimate ? estimate->basins() : std::vector<Basin>{}) {
        titles.push_back(basin.name.empty() ? basin.method->title()
                                            : fmt::format("{}: {}", basin.name, basin.method->title()));
    }
    std::vector<std::string> names;
    for (const GivenFile& file : given_files) {
        if (is_allocation || file.kind == InventoryKind::nonpoint) { names.push_back(file_name(file)); }
    }
    if (!names.empty()) { titles.push_back((is_allocation ? "as given in " : "adopted from ") + join(names)); }
    return titles.empty() ? "as given" : join(titles, "; ");
}

void Emissions::for_each_county_row(const std::function<void(const Emission&)>& use) const {
    for (const Emission& row : inventory) { use(row); }
    if (!given) { return; }
    Emission emission;
    for (std::size_t i = 0; i < given->rows.size(); ++i) {
        const GivenRow& row = given->rows[i];
        if (i == 0 || row.scc != given->rows[i - 1].scc || row.is_of_facility != given->rows[i - 1].is_of_facility) {
            emission.scc = given->labels[row.scc];
            emission.category = category_of(row, *this);
        }
        emission.county = row.county;
        emission.pollutant = given->labels[row.pollutant];
        if (row.owner != 0 || !emission.owner.empty()) { emission.owner = given->labels[row.owner]; }
        const double tribal_share = tribal_shares.empty() ? (row.land == Land::tribal ? 1 : 0) : tribal_shares[i];
        for (const bool tribal : {false, true}) {
            const double share = tribal ? tribal_share : 1 - tribal_share;
            emission.tribal = tribal;
            emission.tons = row.tons * share;
            if (share > 0) { use(emission); }
        }
    }
}

Inventory Emissions::county_rows() const {
    Inventory rows;
    for_each_county_row([&](const Emission& row) { rows.push_back(row); });
    return rows;
}

void Emissions::for_each(const std::function<void(const Emission&)>& use) const {
    for_each_county_row(use);
    for (const PointSource& point : points) { use(point.emission); }
}

Inventory Emissions::all() const {
    Inventory rows = county_rows();
    for (const auto& point : points) { rows.push_back(point.emission); }
    return rows;
}

std::map<std::string, std::string> Emissions::scc_names() const {
    std::map<std::string, std::vector<std::string>> categories;
    StringPool seen;
    std::string key;
    Emission previous;
    for_each([&](const Emission& emission) {
        if (previous.category == emission.category && previous.scc == emission.scc) { return; }
        previous = emission;
        const std::size_t known = seen.size();
        if (seen.add(key.assign(emission.scc).append(1, ',').append(emission.category)) == known) {
            categories[emission.scc].push_back(emission.category);
        }
    });
    std::map<std::string, std::string> names;
    for (const auto& [scc, list] : categories) {
        std::string name = list.size() > 1 && join(list).size() > 44
                               ? fmt::format("{} and {} more", list.front(), list.size() - 1)
                               : join(list);
        std::replace(name.begin(), name.end(), '_', ' ');
        const auto listed = oil_gas_sccs().find(scc);
        names[scc] = name == adopted_category && listed != oil_gas_sccs().end() ? listed->second.name : name;
    }
    return names;
}

std::vector<std::string> comments_on(const std::vector<GivenFile>& files, InventoryKind kind) {
    std::vector<std::string> comments;
    for (const GivenFile& file : files) {
        if (file.kind != kind || file.year == 0) { continue; }
        comments.push_back(fmt::format("#DESC Rows of {}, for {}", smoke_comment(file_name(file), 200), file.year));
        comments.insert(comments.end(), file.comments.begin(), file.comments.end());
    }
    return comments;
}

InventoryWriter point_writer(const std::vector<GivenFile>& files, int year) {
    std::vector<std::string> comments = comments_on(files, InventoryKind::point);
    comments.insert(comments.begin(), "#DESC Point sources");
    return InventoryWriter{{.kind = InventoryKind::point, .year = year, .comments = comments}};
}

Emissions emissions_of(const Job& job, const PlacedWells& wells, Remarks& remarks) {
    Emissions emissions{.year = job.year, .is_allocation = job.only_allocates};
    if (!job.sources) { return emissions; }
    emissions.given_files = job.sources->given;
    emissions.tons_by_file.resize(emissions.given_files.size());
    if (!emissions.given_files.empty()) { tell_progress("reading the inventories"); }
    require_same_lists(emissions.given_files);
    std::vector<GivenBatch> batches = read_county_rows(emissions.given_files, *wells.outlines.counties);
    const std::set<Fips> adopted = counties_in(batches);
    estimate_counties(job, wells, adopted, emissions, remarks);
    if (emissions.inventory.empty()) { emissions.year = year_of_inventories(emissions.given_files, job.year); }
    if (job.sources->points) { batches.push_back(read_points(job, wells, emissions, remarks)); }

    GivenInventory given = joined(std::move(batches), emissions.given_files, remarks.findings);
    if (!given.rows.empty()) { emissions.given = std::make_shared<const GivenInventory>(std::move(given)); }
    warn_of_years(job, emissions, remarks);
    if (job.wants_inventory) { judge_national_tons(emissions, remarks); }
    return emissions;
}

}  // namespace wellgrid
