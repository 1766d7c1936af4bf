#include <fmt/core.h>

#include "columns/layout_keys.hpp"
#include "columns/vocabulary.hpp"
#include "files/files.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

void read_columns(const Setting& table, Layout& layout) {
    for (const auto& entry : table.entries_of("column")) {
        role_named(entry.key, entry.place);
        layout.columns[entry.key] = entry.texts();
    }
    for (const auto& entry : table.entries_of("unit")) {
        const Role role = role_named(entry.key, entry.place);
        if (!unit_size(role, entry.text())) {
            entry.fail(
                fmt::format("{} is not a unit of this column", in_quotes(entry.text())),
                own_unit(role).empty() ? "Only volumes and depth have units." : "Use " + known_units(role) + ".");
        }
        layout.units[entry.key] = entry.text();
    }
    for (const auto& entry : table.entries_of("stand_in")) {
        if (!is_product(role_named(entry.key, entry.place))) {
            entry.fail("only a volume has a stand-in", "Name oil, gas or water.");
        }
        layout.stand_ins[entry.key] = entry.text();
    }
}

void read_codes(const Setting& table, Layout& layout) {
    for (const auto& entry : table.entries_of("county_code")) {
        if (!parse_fips(entry.text()) && !find_county(entry.text(), find_state(layout.state))) {
            entry.fail(fmt::format("{} is not a county", in_quotes(entry.text())),
                       "Give a FIPS code, or a name and the state.");
        }
        layout.counties[entry.key] = entry.text();
    }
    for (const auto& entry : table.entries_of("type_code")) {
        if (!well_type_named(entry.text())) {
            entry.fail(fmt::format("{} is not a well type", in_quotes(entry.text())),
                       "Use oil, gas, cbm, other or unstated.");
        }
        layout.types[entry.key] = entry.text();
    }
}

}  // namespace

const std::vector<std::string>& layout_keys() {
    static const std::vector<std::string> keys{"column",  "unit",    "stand_in", "county_code", "type_code",
                                               "sheet",   "missing", "withheld", "state",       "crs",
                                               "product", "decimal", "dates"};
    return keys;
}

Layout layout_from(const Setting& table) {
    Layout layout{.sheets = table.texts_of("sheet"),
                  .missing = table.texts_of("missing"),
                  .withheld = table.texts_of("withheld"),
                  .state = table.text_or("state"),
                  .crs = table.text_or("crs")};
    if (!layout.state.empty() && find_state(layout.state) == 0) {
        table.at("state").fail(fmt::format("{} is not a US state", in_quotes(layout.state)),
                               "Give its name, its postal abbreviation or its FIPS code.");
    }
    if (const Setting* product = table.find("product")) { layout.product = product->one_of({"oil", "gas", "water"}); }
    if (const Setting* decimal = table.find("decimal")) {
        layout.decimal = decimal->one_of({"point", "comma"}) == "point" ? DecimalMark::point : DecimalMark::comma;
    }
    if (const Setting* dates = table.find("dates")) { layout.day_first = dates->one_of({"mdy", "dmy"}) == "dmy"; }
    read_columns(table, layout);
    read_codes(table, layout);
    return layout;
}

Layout read_layout(const std::filesystem::path& file) {
    const Setting root = read_settings(file);
    std::vector<std::string> keys = layout_keys();
    keys.insert(keys.end(), {"version", "name", "match"});
    root.allow(keys);
    Layout layout = layout_from(root);
    layout.name = root.text_or("name", file.stem().string());
    layout.match = root.texts_of("match");
    return layout;
}

void Layout::overlay(const Layout& other) {
    const auto merge = [](auto& mine, const auto& theirs) {
        for (const auto& [key, value] : theirs) { mine[key] = value; }
    };
    const auto replace = [](auto& mine, const auto& theirs) {
        if (!theirs.empty()) { mine = theirs; }
    };
    merge(columns, other.columns);
    merge(units, other.units);
    merge(stand_ins, other.stand_ins);
    merge(counties, other.counties);
    merge(types, other.types);
    replace(name, other.name);
    replace(sheets, other.sheets);
    replace(state, other.state);
    replace(crs, other.crs);
    replace(product, other.product);
    missing.insert(missing.end(), other.missing.begin(), other.missing.end());
    withheld.insert(withheld.end(), other.withheld.begin(), other.withheld.end());
    if (other.decimal != DecimalMark::unknown) { decimal = other.decimal; }
    if (other.day_first) { day_first = other.day_first; }
}

const std::vector<Layout>& shipped_layouts() {
    static const auto layouts = [] {
        std::vector<Layout> result;
        for (const auto& file : parts_of(shipped("data/layouts"))) {
            if (file.extension() == ".toml") { result.push_back(read_layout(file)); }
        }
        return result;
    }();
    return layouts;
}

}  // namespace wellgrid
