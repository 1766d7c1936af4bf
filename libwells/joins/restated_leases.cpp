#include "joins/restated_leases.hpp"

#include <fmt/core.h>

#include "findings/well_findings.hpp"
#include "rows/row_reader.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// Each table's rows are rounded, so their sums may differ a little.
constexpr double rounding_share = 0.001;

std::filesystem::path download_of(const TableMap& map) { return std::filesystem::path{map.table.file}.parent_path(); }

/// Sums a table's volumes for the year. Throws InputError if the table has a fault, or if its decimal mark or its
/// period is in doubt.
Volumes sum_of(TableMap& map, int year, const Reprojector& reprojector) {
    map_columns(map, year, reprojector);
    for (const Finding& doubt : map.findings) {
        if (doubt.is(found::thousands_points) || doubt.is(found::period_not_read)) {
            throw InputError{doubt.place, doubt.why, ""};
        }
    }
    RowReader reader{map, year, reprojector, true};
    Volumes sum;
    for (const auto blocks = map.table.open(); blocks->next(reader.batch().block);) {
        reader.read_block();
        for (const Record& record : reader.batch().records) { sum += record.volumes; }
    }
    return sum;
}

Volumes excess_of(const Volumes& by_lease, const Volumes& by_well) {
    const auto excess = [](double leases, double wells) {
        return leases - wells > rounding_share * std::abs(wells) ? leases - wells : 0;
    };
    return {excess(by_lease.oil, by_well.oil), excess(by_lease.gas, by_well.gas)};
}

struct Download {
    std::string first_table;  // the name of the download's first table by lease
    Volumes by_lease;
    Volumes by_well;
};

}  // namespace

Findings compare_restating_tables(Plan& plan, std::span<const TableReport> tables, int year,
                                  const Reprojector& reprojector) {
    Findings findings;
    std::map<std::filesystem::path, Download> downloads;
    for (TableMap& map : plan.restating) {
        try {
            const Volumes sum = sum_of(map, year, reprojector);
            downloads.try_emplace(download_of(map), Download{map.table.name}).first->second.by_lease += sum;
        } catch (const InputError& fault) {  // the table is only a cross-check, so the run goes on
            findings.push_back(found::leases_not_compared.at(
                {map.table.name}, "", Action::noted,
                fmt::format("a lease with no row by well would be missed; see {}", split(fault.what(), '\n').front())));
        }
    }
    for (std::size_t table = 0; table < plan.tables.size(); ++table) {
        if (const auto its = downloads.find(download_of(plan.tables[table])); its != downloads.end()) {
            its->second.by_well += tables[table].volumes;
        }
    }
    for (const auto& [folder, download] : downloads) {
        const Volumes excess = excess_of(download.by_lease, download.by_well);
        if (!excess.any()) { continue; }
        findings.push_back(found::leases_exceed_wells.at(
            {download.first_table}, "", Action::set_aside,
            fmt::format("the leases have {} bbl and {} MCF, and the wells, which are used, {} and {}; to go by the "
                        "leases, unpack this table and name it in place of the download, with a list of their wells",
                        with_commas(download.by_lease.oil), with_commas(download.by_lease.gas),
                        with_commas(download.by_well.oil), with_commas(download.by_well.gas)),
            excess));
    }
    return findings;
}

}  // namespace wellgrid
