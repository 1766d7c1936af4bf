#include <fmt/core.h>

#include "case/case.hpp"
#include "values/text.hpp"

namespace wellgrid {

std::string Results::methods() const {
    std::vector<std::string> titles;
    for (const Basin& basin : estimate ? std::span{estimate->basins()} : std::span<const Basin>{}) {
        titles.push_back(basin.name.empty() ? basin.method->title()
                                            : fmt::format("{}: {}", basin.name, basin.method->title()));
    }
    return titles.empty() ? "as given" : join(titles, "; ");
}

Inventory Results::all_emissions() const {
    Inventory all = inventory;
    for (const auto& point : sets.front().points) { all.push_back(point.emission); }
    return all;
}

std::map<std::string, std::string> Results::scc_names() const {
    std::map<std::string, std::vector<std::string>> categories;
    const auto add = [&](const Emission& emission) {
        auto& names = categories[emission.scc];
        if (!has(names, emission.category)) { names.push_back(emission.category); }
    };
    std::for_each(inventory.begin(), inventory.end(), add);
    for (const auto& point : sets.front().points) { add(point.emission); }
    std::map<std::string, std::string> names;
    for (const auto& [scc, list] : categories) {
        std::string name = list.size() > 1 && join(list).size() > 44
                               ? fmt::format("{} and {} more", list.front(), list.size() - 1)
                               : join(list);
        std::replace(name.begin(), name.end(), '_', ' ');
        names[scc] = name;
    }
    return names;
}

}  // namespace wellgrid
