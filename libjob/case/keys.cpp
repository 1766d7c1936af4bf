#include "case/keys.hpp"

#include <fmt/core.h>

#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {

std::filesystem::path path_of(const Setting& table, std::string_view key) {
    return table.find(key) == nullptr ? std::filesystem::path{} : table.at(key).path();
}

std::vector<std::filesystem::path> paths_of(const Setting& table, std::string_view key) {
    std::vector<std::filesystem::path> paths;
    for (const auto& item : table.items_of(key)) { paths.push_back(item.path()); }
    return paths;
}

double number_or(const Setting& table, std::string_view key, double otherwise, double highest) {
    return table.find(key) == nullptr ? otherwise : table.at(key).number(0, highest);
}

std::vector<Fips> counties_of(const Setting& table, std::string_view key, bool expand_states) {
    std::vector<Fips> counties;
    for (const auto& item : table.items_of(key)) {
        const auto state = static_cast<std::uint32_t>(find_state(item.text()));
        const auto county = state != 0 ? Fips{state * 1000}
                                       : parse_fips(item.text()).value_or(find_county(item.text(), 0).value_or(Fips{}));
        if (!county) {
            item.fail(fmt::format("{} is not a county or a state", in_quotes(item.text())),
                      R"(Write "35045", "San Juan, NM" or "NM".)");
        }
        for (std::uint32_t i = 0; i < (state != 0 && expand_states ? 1000 : 1); ++i) {
            counties.push_back({county.code + i});
        }
    }
    return counties;
}

bool is_on(const Setting& table, std::string_view key) { return table.find(key) != nullptr && table.at(key).flag(); }

int year_of(const Setting& settings) {
    return settings.find("year") == nullptr ? 0 : settings.at("year").integer(year_of_first_oil_well, 2200);
}

}  // namespace wellgrid
