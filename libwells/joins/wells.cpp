#include "wellgrid/wells.hpp"

#include "rows/record.hpp"
#include "values/text.hpp"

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
    if (const auto found = well ? well : ids.find(plain_id(id))) { return found; }
    std::vector<std::string> parts;  // of a key of several columns
    for (const auto part : split(id, '/')) { parts.emplace_back(plain_id(part)); }
    if (const auto found = ids.find(join(parts, "/"))) { return found; }
    const std::string lease = lease_key(join(parts, "/"), {});
    for (std::uint32_t i = 0; i < ids.size(); ++i) {  // a lease's key ends with its county
        if (ids[i].starts_with(lease) &&
            (ids[i] == lease || ids[i].substr(lease.size()).starts_with(lease_county_mark))) {
            return i;
        }
    }
    return std::nullopt;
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

Finding WellSet::finding(std::size_t well, Action action, const FindingKind& kind, std::string why) const {
    Finding found = finding(well, action, std::string{kind.what}, std::move(why));
    found.kind = &kind;
    return found;
}

}  // namespace wellgrid
