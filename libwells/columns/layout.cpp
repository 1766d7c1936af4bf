#include <fmt/core.h>

#include "columns/layout_keys.hpp"
#include "columns/vocabulary.hpp"
#include "files/companions.hpp"
#include "files/files.hpp"
#include "files/input_log.hpp"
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

FixedField fixed_field(const Setting& entry) {
    constexpr int longest = 100000;
    entry.allow({"record", "start", "length", "decimals"});
    const auto count = [&](const char* key, int lowest, int highest) {
        return static_cast<std::size_t>(entry.at(key).integer(lowest, highest));
    };
    return {entry.key, entry.text_or("record"), count("start", 1, longest), count("length", 1, longest),
            entry.find("decimals") == nullptr ? 0 : count("decimals", 0, 12)};
}

std::shared_ptr<const LayoutShape> shape_of(const Setting& root) {
    if (root.find("cells") == nullptr && root.find("field") == nullptr) { return nullptr; }
    LayoutShape shape{.files = root.text_or("files")};
    if (const Setting* cells = root.find("cells")) {
        shape.cells = static_cast<std::size_t>(cells->integer(2, limits::columns));
    }
    if (root.find("field") != nullptr) {
        shape.fixed = {.row = root.text_or("row"), .group = root.text_or("group")};
        if (const Setting* line = root.find("first_line")) {
            shape.fixed->first_line = static_cast<std::size_t>(line->integer(1, 100000));
        }
        for (const auto& entry : root.entries_of("field")) { shape.fixed->fields.push_back(fixed_field(entry)); }
        if (shape.fixed->fields.size() < 2) {
            root.at("field").fail("a table has at least two fields",
                                  "Give each like: field.api = { start = 1, length = 14 }");
        }
    }
    return std::make_shared<const LayoutShape>(std::move(shape));
}

}  // namespace

const std::vector<std::string>& layout_keys() {
    static const std::vector<std::string> keys{"column",  "unit",    "stand_in", "county_code",    "type_code",
                                               "sheet",   "missing", "withheld", "state",          "crs",
                                               "product", "decimal", "dates",    "lease_by_county"};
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
    if (const Setting* split = table.find("lease_by_county")) { layout.lease_by_county = split->flag(); }
    read_columns(table, layout);
    read_codes(table, layout);
    return layout;
}

Layout read_layout(const std::filesystem::path& file) {
    const Setting root = read_settings(file);
    std::vector<std::string> keys = layout_keys();
    keys.insert(keys.end(), {"version", "name", "match", "cells", "field", "row", "group", "first_line", "files"});
    root.allow(keys);
    Layout layout = layout_from(root);
    layout.name = root.text_or("name", file.stem().string());
    layout.match = root.texts_of("match");
    layout.shape = shape_of(root);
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
    lease_by_county = lease_by_county || other.lease_by_county;
    if (other.day_first) { day_first = other.day_first; }
}

const std::vector<Layout>& shipped_layouts() {
    const auto& layouts = read_once([] {
        std::vector<Layout> result;
        const auto folder = shipped("data/layouts");
        require_file(folder);  // so that the log has the folder, and a new layout is noticed
        for (const auto& file : parts_of(folder)) {
            if (file.extension() == ".toml") { result.push_back(read_layout(file)); }
        }
        return result;
    });
    return layouts;
}

}  // namespace wellgrid
