#include "methods/national/evidence.hpp"

#include <fmt/core.h>

#include "files/files.hpp"
#include "inventories/table_cells.hpp"
#include "values/text.hpp"

namespace wellgrid::national {
namespace {

constexpr std::array evidence_tables{"gas-content", "gas-analyses", "tank-vapour", "devices-and-tanks",
                                     "equipment",   "unloading",    "venting",     "flaring",
                                     "nation",      "diesels",      "surveys",     "lease-fuel",
                                     "fleets",      "new-wells",    "dehydrators"};

NamedTable national_table(std::string_view name, const std::vector<std::string>& columns) {
    return {shipped(fmt::format("data/factors/national/{}.csv", name)), columns};
}

struct NamedPlace {
    Evidence::PlaceCode code = 0;
    std::string name;
};

/// What the tables' cells stand for.
struct Legend {
    std::map<std::string, NamedPlace, std::less<>> basins;  // as `basin 395`
    std::map<std::string, std::string, std::less<>> sources;

    [[nodiscard]] NamedPlace place(std::string_view cell) const {
        if (cell == "US") { return {0, "the nation's"}; }
        if (const auto basin = basins.find(cell); basin != basins.end()) { return basin->second; }
        if (const auto county = parse_fips(cell)) { return {county->code, fmt::format("county {}'s", cell)}; }
        return {static_cast<std::uint32_t>(find_state(cell)) * 1000, fmt::format("the state's, {}", cell)};
    }
    [[nodiscard]] std::string source(std::string_view cell) const {
        const std::size_t space = std::min(cell.find(' '), cell.size());
        return sources.at(std::string{cell.substr(0, space)}) + std::string{cell.substr(space)};
    }
};

Legend read_legend() {
    Legend legend;
    national_table("basins", {"basin", "name"}).for_each([&](const NamedTable::Record& row) {
        const auto code = static_cast<std::uint32_t>(Fips::codes + legend.basins.size());
        legend.basins["basin " + row.text("basin")] = {code, "the basin's, " + row.text("name")};
    });
    national_table("sources", {"key", "source"}).for_each([&](const auto& row) {
        legend.sources[row.text("key")] = row.text("source");
    });
    return legend;
}

std::string year_text(int its_year, int year) {
    if (its_year == 0) { return {}; }
    return fmt::format(", {}{}", its_year,
                       its_year == year ? "" : (its_year < year ? " carried forward" : " carried back"));
}

/// Of two years that are equally near, the earlier.
bool is_nearer(int candidate, int held, int year) {
    return std::pair{std::abs(candidate - year), candidate} < std::pair{std::abs(held - year), held};
}

/// By section.name.
std::unordered_map<std::string, std::string> units_of(const Factors& factors) {
    std::unordered_map<std::string, std::string> units;
    for (const auto& name : factors.section_names()) {
        const FactorSection section = factors.section(name);
        for (const Factor* factor : section.all()) { units[name + '.' + factor->name] = factor->unit; }
    }
    return units;
}

}  // namespace

Evidence::Evidence(const Factors& factors, int year) {
    const Legend legend = read_legend();
    const auto units = units_of(factors);
    national_table("counties", {"fips", "basin"}).for_each([&](const NamedTable::Record& row) {
        m_basin_of[county_in(row).code] = legend.place("basin " + row.text("basin")).code;
    });
    for (const char* name : evidence_tables) {
        const NamedTable table = national_table(name, {"place", "wells", "year", "source"});
        table.for_each([&](const NamedTable::Record& row) {
            const NamedPlace place = legend.place(row["place"]);
            const Origin origin{place.code == 0, row["year"].empty() ? 0 : year_in(row)};
            const std::string source =
                fmt::format("{}{}: {}", place.name, year_text(origin.year, year), legend.source(row["source"]));
            for (const std::string& column : table.header()) {
                if (!contains(column, ".") || row[column].empty()) { continue; }
                for (const auto type : split(row["wells"], ' ')) {
                    const std::string key = type.empty() ? column : fmt::format("{}_well_{}", type, column);
                    if (!units.contains(key)) { continue; }  // this type of well has no such source
                    const auto [held, is_new] = m_values[key].try_emplace(place.code);
                    if (!is_new && !is_nearer(origin.year, held->second.origin.year, year)) { continue; }
                    held->second = {{.name = column.substr(column.find('.') + 1),
                                     .value = row.amount(column),
                                     .unit = units.at(key),
                                     .source = source,
                                     .place = row.place()},
                                    origin};
                }
            }
        });
    }
}

const Evidence::Value* Evidence::nearest(const std::string& section, const std::string& name, Fips county) const {
    const auto values = m_values.find(section + '.' + name);
    if (values == m_values.end()) { return nullptr; }
    const auto basin = m_basin_of.find(county.code);
    for (const PlaceCode place :
         {county.code, basin == m_basin_of.end() ? county.code : basin->second, county.whole_state().code, 0U}) {
        if (const auto found = values->second.find(place); found != values->second.end()) { return &found->second; }
    }
    return nullptr;
}

const FactorSection& CountyFactors::section(const std::string& name) {
    for (const FactorSection& known : m_sections) {
        if (known.name() == name) { return known; }
    }
    std::vector<const Factor*> factors = m_factors.section(name, m_county).all();
    for (const Factor*& factor : factors) {
        if (factor->value || factor->kind != Factor::Kind::number) { continue; }
        if (const Evidence::Value* value = m_evidence.nearest(name, factor->name, m_county)) {
            factor = &value->factor;
            m_origins[factor] = value->origin;
        }
    }
    if (m_alternative != nullptr) { take_alternative(name, factors); }
    return m_sections.emplace_back(name, std::move(factors));
}

void CountyFactors::take_alternative(const std::string& section, std::vector<const Factor*>& factors) {
    static const std::string shipped_folder = shipped("data/factors").string();
    const auto factor_for = [&](const Alternative::Value& value) {
        const bool is_here = section == value.section || section.ends_with("_well_" + value.section);
        return is_here ? std::ranges::find(factors, value.name, &Factor::name) : factors.end();
    };
    const auto is_users = [&](const Alternative::Value& value) {
        const auto own = factor_for(value);
        return own != factors.end() && !(*own)->place.file.starts_with(shipped_folder);
    };
    if (std::ranges::any_of(m_alternative->values, is_users)) { return; }
    for (const Alternative::Value& value : m_alternative->values) {
        const auto own = factor_for(value);
        if (own == factors.end()) { continue; }
        const Evidence::Value* other = value.word == "US" ? m_evidence.nearest(section, value.name, {})
                                                          : m_evidence.nearest(section, value.word, m_county);
        if (!value.number && other == nullptr) { continue; }
        *own = &m_replaced.emplace_back(
            Factor{.name = value.name, .value = value.number ? value.number : other->factor.value});
    }
}

Origin CountyFactors::origin_of(const Factor* factor) const {
    const auto found = m_origins.find(factor);
    return found == m_origins.end() ? Origin{} : found->second;
}

std::vector<Factor> CountyFactors::used() const {
    std::vector<Factor> factors;
    for (const FactorSection& section : m_sections) {
        for (Factor& factor : section.used()) { factors.push_back(std::move(factor)); }
    }
    return factors;
}

}  // namespace wellgrid::national
