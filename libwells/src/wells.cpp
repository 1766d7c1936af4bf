#include "wellgrid/wells.hpp"

#include "src/record.hpp"
#include "wellgrid/read_wells.hpp"

namespace wellgrid {

std::string_view name_of(WellType type) {
    constexpr std::array<std::string_view, 5> names{"unstated", "oil", "gas", "cbm", "other"};
    return names.at(static_cast<std::size_t>(type));
}

std::string WellSet::id_of(std::size_t well) const {
    const std::string_view id = well < ids.size() ? ids[static_cast<std::uint32_t>(well)] : "";
    return id.starts_with(anonymous_mark) ? "" : std::string{id};
}

std::optional<std::size_t> WellSet::find(std::string_view id) const {
    const ApiNumber api = parse_api(id);
    const auto well = api.status == ApiNumber::Status::valid ? ids.find(api.well()) : std::nullopt;
    return well ? well : ids.find(plain_id(id));
}

Finding WellSet::finding(std::size_t well, Action action, std::string what, std::string why) const {
    const Well& its = wells[well];
    return {{its.table < tables.size() ? tables[its.table].name : "", its.row},
            id_of(well),
            action,
            std::move(what),
            std::move(why),
            its.produced};
}

double Coverage::Part::share_of(const Part& whole) const {
    const auto share = [](double part, double sum) { return sum > 0 ? part / sum : 0; };
    if (whole.produced.oil <= 0 && whole.produced.gas <= 0) {
        return share(static_cast<double>(wells), static_cast<double>(whole.wells));
    }
    return std::max(share(produced.oil, whole.produced.oil), share(produced.gas, whole.produced.gas));
}

Coverage coverage_of(const WellSet& wells) {
    Coverage coverage;
    std::vector<bool> seen(100000);
    const auto add = [](Coverage::Part& part, const Well& well) {
        ++part.wells;
        part.produced += well.produced;
    };
    for (const Well& well : wells.wells) {
        if (well.county && !seen[well.county.code]) {
            seen[well.county.code] = true;
            ++coverage.counties;
        }
        if (wells.year != 0 && !well.active_in(wells.year)) { continue; }
        add(coverage.all, well);
        coverage.spuds += well.spuds;
        if (!well.located()) { add(well.county ? coverage.without_position : coverage.without_county, well); }
    }
    return coverage;
}

}  // namespace wellgrid
