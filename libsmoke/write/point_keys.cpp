#include "write/point_keys.hpp"

#include "inventories/inventory_files.hpp"
#include "values/text.hpp"

namespace wellgrid {

void for_each_point(const SmokeSet& set, const std::function<void(const PointIds&, const PointSource&)>& use) {
    if (set.points.empty()) { return; }
    std::size_t next = 0;
    InventoryFile{"point.csv", set.inventories.at("point.csv")}.for_each_row([&](const Ff10Record& row) {
        const Ff10Layout& at = row.layout();
        const auto id = [&](std::size_t column) { return std::string{row[column].substr(0, 20)}; };
        use({id(at.facility), id(at.unit), id(at.release_point), id(at.process)}, set.points.at(next++));
    });
}

std::string point_fields(const PointIds& ids) {
    std::vector<std::string> fields;
    for (const std::string& id : ids) {
        fields.push_back(id.find_first_of(" ,;#'") == std::string::npos ? id : '"' + id + '"');
    }
    return join(fields, ",");
}

}  // namespace wellgrid
