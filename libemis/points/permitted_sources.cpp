#include <fmt/core.h>

#include <numbers>
#include <set>

#include "inventories/ff10_table.hpp"
#include "inventories/inventory_files.hpp"
#include "inventories/pollutants.hpp"
#include "inventories/smoke_text.hpp"
#include "inventories/table_cells.hpp"
#include "places/owners.hpp"
#include "points/points.hpp"
#include "values/text.hpp"
#include "wellgrid/equipment.hpp"
#include "wellgrid/packets.hpp"

namespace wellgrid {
namespace {

using UseRecord = std::function<void(Ff10Record&)>;

std::size_t point_column(std::string_view name) { return ff10_column(InventoryKind::point, name); }

void set_stack(const NamedTable::Record& row, Ff10Record& point) {
    for (const auto& [ours, theirs] : {std::pair{"stack_height_ft", "stkhgt"},
                                       {"stack_diameter_ft", "stkdiam"},
                                       {"stack_temperature_f", "stktemp"},
                                       {"stack_velocity_ft_s", "stkvel"},
                                       {"lon", "longitude"},
                                       {"longitude", "longitude"},
                                       {"lat", "latitude"},
                                       {"latitude", "latitude"}}) {
        if (const auto value = row.maybe_number(ours)) { point.set(point_column(theirs), *value); }
    }
    for (const char* size : {"stack_height_ft", "stack_diameter_ft", "stack_velocity_ft_s"}) {
        if (row.maybe_number(size).value_or(0) < 0) {
            row.fail(size, "it is negative", "Leave it blank if it is not known.");
        }
    }
    const auto diameter = row.maybe_number("stack_diameter_ft");
    if (const auto velocity = row.maybe_number("stack_velocity_ft_s"); velocity && diameter) {
        point.set(point_column("stkflow"), *velocity * std::numbers::pi * *diameter * *diameter / 4);
    }
}

/// FF10's own columns, in a table that has lost the # lines.
void read_ff10_table(const NamedTable& table, const UseRecord& use) {
    Ff10Record point{InventoryKind::point};
    const Ff10Layout& at = point.layout();
    table.for_each([&](const NamedTable::Record& row) {
        copy_ff10_cells(table, row, point);
        point.set(at.region, county_in(row).text());
        point.set(at.facility, whole_code(row["facility"]));
        point.set(at.pollutant, whole_code(row["pollutant"]));
        if (!row["tons"].empty()) { point.set(at.tons, row.amount("tons")); }
        use(point);
    });
}

void read_facility_table(const std::filesystem::path& file, const UseRecord& use) {
    const NamedTable table{
        file, {"facility|facility_id", "fips|region_cd|county", "scc", "pollutant|poll", "tons|ann_value"}};
    if (table.has_column("rel_point_id")) { return read_ff10_table(table, use); }
    table.allow({"facility",
                 "fips",
                 "scc",
                 "pollutant",
                 "tons",
                 "state",
                 "name",
                 "unit",
                 "naics",
                 "hours",
                 "tribal",
                 "lon",
                 "longitude",
                 "lat",
                 "latitude",
                 "stack_height_ft",
                 "stack_diameter_ft",
                 "stack_temperature_f",
                 "stack_velocity_ft_s",
                 "note"});
    Ff10Record point{InventoryKind::point};
    const Ff10Layout& at = point.layout();
    bool has_rows = false;
    table.for_each([&](const NamedTable::Record& row) {
        has_rows = true;
        if (row["facility"].empty()) { row.fail("facility", "the cell is blank", "Give the facility's identifier."); }
        point.assign("US", table.name(), row.place().row);
        point.set(at.region, county_in(row).text());
        point.set(at.tribal_code, means_tribal(row["tribal"]) ? "TRB" : "");
        point.set(at.facility, row["facility"]);
        for (const std::size_t column : {at.unit, at.release_point, at.process}) {
            point.set(column, column != at.process && !row["unit"].empty() ? row["unit"] : "1");
        }
        point.set(at.scc, checked_scc(row["scc"], row.place("scc")));
        point.set(at.pollutant, checked_pollutant(row["pollutant"], row.place("pollutant")));
        point.set(at.tons, row.amount("tons"));
        point.set(at.facility_name, smoke_comment(row["name"].empty() ? row["facility"] : row["name"], 40));
        point.set(at.naics, whole_code(row["naics"]).substr(0, 6));
        point.set(point_column("erptype"), "2");
        if (const auto hours = hours_in(row, "hours")) { point.set(point_column("annual_avg_hours_per_year"), *hours); }
        set_stack(row, point);
        point.set(point_column("comment"), "");
        use(point);
    });
    if (!has_rows) { throw InputError{Place{file.string()}, "the table has no rows", "Check the file."}; }
}

void read_points(const std::filesystem::path& file, const UseRecord& use) {
    if (!is_smoke_inventory(file)) { return read_facility_table(file, use); }
    read_inventory(
        file, [](const InventoryHeader&) {}, use);
}

std::string facility_key(const Ff10Record& point) {
    return fmt::format("{} {}", region_of(point).text(), point[point.layout().facility]);
}

/// Each facility's largest potential to emit one pollutant.
std::map<std::string, double> potentials(const std::vector<std::filesystem::path>& files) {
    std::map<std::pair<std::string, std::string>, double> by_pollutant;
    for (const auto& file : files) {
        read_points(file, [&](const Ff10Record& point) {
            const Pollutant pollutant = pollutant_named(point[point.layout().pollutant]);
            const double hours =
                point.number(point_column("annual_avg_hours_per_year")).value_or(equipment::hours_per_year);
            by_pollutant[{facility_key(point), pollutant.code}] +=
                pollutant.is_criteria ? equipment::potential_to_emit(annual_tons(point), hours) : 0;
        });
    }
    std::map<std::string, double> largest;
    for (const auto& [key, tons] : by_pollutant) { largest[key.first] = std::max(largest[key.first], tons); }
    return largest;
}

/// SMOKE tells point sources apart by the first 20 characters of each identifier.
void refuse_merging_ids(const Ff10Record& point, std::map<std::string, std::string>& long_ids) {
    const Ff10Layout& at = point.layout();
    if (point[at.facility].empty()) {
        throw InputError{point.place(at.facility), "the cell is blank, and SMOKE stops on that",
                         "Give the facility's identifier."};
    }
    for (const std::size_t column : {at.facility, at.unit, at.release_point, at.process}) {
        const std::string_view id = point[column];
        if (id.size() >= 20 &&
            long_ids.try_emplace(fmt::format("{} {}", column, id.substr(0, 20)), id).first->second != id) {
            throw InputError{point.place(column),
                             "SMOKE keeps 20 characters of an identifier, and would merge this source with another",
                             "Shorten the identifiers."};
        }
    }
}

/// Finds the rows whose source and pollutant an earlier row has.
class RepeatFinder {
public:
    void note(const Ff10Record& point, const StatedRow& stated, Findings& findings) {
        const Ff10Layout& at = point.layout();
        std::string key = stated.region.text();
        for (const std::size_t column : {at.facility, at.unit, at.release_point, at.process, at.scc, at.pollutant}) {
            key.append(" ").append(point[column]);
        }
        const std::size_t known = m_keys.size();
        if (stated.tons > 0 && m_keys.add(key) < known) {
            findings.push_back(repeated_source.at(
                point.place(), key, Action::noted,
                fmt::format("its {} tons are added to an earlier row's", plain_number(stated.tons))));
        }
    }

private:
    StringPool m_keys;
};

}  // namespace

void read_permitted_sources(const std::vector<std::filesystem::path>& files, const std::map<int, double>& thresholds,
                            const CountyMap& outlines, Findings& findings,
                            const std::function<void(Ff10Record&, const StatedRow&, std::size_t)>& use) {
    const auto potential = thresholds.empty() ? std::map<std::string, double>{} : potentials(files);
    const auto is_under_threshold = [&](const Ff10Record& point) {
        const int state = region_of(point).state();
        const auto threshold = thresholds.find(thresholds.contains(state) ? state : 0);
        if (threshold == thresholds.end() || potential.at(facility_key(point)) >= threshold->second) { return false; }
        findings.push_back(facility_counted_elsewhere.at(
            point.place(), std::string{point[point.layout().facility]}, Action::set_aside,
            fmt::format("{} tons of {}: the facility could emit {:.1f} tons a year, under the threshold of {}",
                        plain_number(annual_tons(point)), point[point.layout().pollutant],
                        potential.at(facility_key(point)), threshold->second)));
        return true;
    };
    RowMender mender{outlines, findings};
    RepeatFinder repeats;
    std::map<std::string, std::string> long_ids;
    for (std::size_t file = 0; file < files.size(); ++file) {
        read_points(files[file], [&](Ff10Record& point) {
            if (!thresholds.empty() && is_under_threshold(point)) { return; }
            const StatedRow stated = mender.mend(point);
            if (is_sum_of_others(point[point.layout().pollutant])) {
                findings.push_back(sum_of_pollutants.at(point.place(), std::string{point[point.layout().facility]},
                                                        Action::set_aside, "SMOKE takes single HAPs, not their total"));
                return;
            }
            refuse_merging_ids(point, long_ids);
            repeats.note(point, stated, findings);
            use(point, stated, file);
        });
    }
}

}  // namespace wellgrid
