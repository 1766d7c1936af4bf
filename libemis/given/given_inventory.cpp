#include "given/given_inventory.hpp"

#include "inventories/inventory_writer.hpp"
#include "machine/memory.hpp"

namespace wellgrid {
namespace {

void scale_row(Ff10Record& row, double share) {
    const auto scale = [&](std::size_t column) {
        if (const double tons = row.number(column).value_or(0); tons > 0) { row.set(column, tons * share); }
    };
    scale(row.layout().tons);
    for (std::size_t month = 0; month < 12; ++month) { scale(row.layout().january_tons + month); }
}

/// `shares` is in the order of the text.
HeldText part_of_text(const GivenInventory& given, const std::vector<double>& shares) {
    HeldText text;
    std::string line;
    std::uint32_t country = 0;
    std::size_t next = 0;
    given.as_file("nonpoint.csv", 0).for_each_row([&](Ff10Record& row) {
        const double share = shares[next++];
        if (share == 0) { return; }
        if (share < 1) { scale_row(row, share); }
        line.clear();
        append_row(row, country, line);
        text.append(line);
    });
    if (country != 0) { text.append(country_line(0)); }
    return text;
}

}  // namespace

Place GivenInventory::place_of(const GivenRow& row) const { return Place::at_line(files.at(row.file).name, row.line); }

InventoryFile GivenInventory::as_file(const std::filesystem::path& name, int year) const {
    auto whole = std::make_shared<HeldText>(ff10_header({.year = year}));
    whole->append(HeldText{text});
    return {name, std::move(whole)};
}

void for_each_source(const GivenInventory& given, const std::function<void(std::span<const GivenRow>)>& use) {
    for (auto first = given.rows.begin(); first != given.rows.end();) {
        const auto end = std::find_if(first, given.rows.end(), [&](const GivenRow& row) {
            return row.county != first->county || row.scc != first->scc;
        });
        use({first, end});
        first = end;
    }
}

SourceRows with_given_sources(const SourceRows& estimated, const GivenInventory& given) {
    using Key = std::tuple<Fips, std::string_view, std::string_view>;
    const auto key_of = [](const SourceRow& row) { return Key{row.county, row.scc, row.pollutant}; };
    SourceRows sources;
    reserve_large(sources, estimated.size() + given.rows.size());
    auto next = estimated.begin();
    for (const GivenRow& row : given.rows) {
        if (row.place_in_text == GivenRow::not_in_text) { continue; }
        const Key key{row.county, given.labels[row.scc], given.labels[row.pollutant]};
        for (; next != estimated.end() && key_of(*next) <= key; ++next) { sources.push_back(*next); }
        if (sources.empty() || key_of(sources.back()) != key) {
            sources.push_back({row.county, std::string{std::get<1>(key)}, std::string{std::get<2>(key)}});
        }
        sources.back().tons += row.tons;
    }
    sources.insert(sources.end(), next, estimated.end());
    return sources;
}

GivenInventory part_of(const GivenInventory& given, const std::vector<double>& shares) {
    GivenInventory part{given.files, given.labels, {}, given.profiles};
    std::vector<double> in_text(given.rows.size());
    for (std::size_t i = 0; i < given.rows.size(); ++i) {
        const GivenRow& row = given.rows[i];
        if (row.place_in_text != GivenRow::not_in_text) { in_text[row.place_in_text] = shares[i]; }
        if (shares[i] > 0) { part.rows.emplace_back(row).tons *= shares[i]; }
    }
    std::vector<std::uint32_t> kept_before(in_text.size());
    for (std::size_t i = 1; i < in_text.size(); ++i) {
        kept_before[i] = kept_before[i - 1] + (in_text[i - 1] > 0 ? 1 : 0);
    }
    for (GivenRow& row : part.rows) {
        if (row.place_in_text != GivenRow::not_in_text) { row.place_in_text = kept_before[row.place_in_text]; }
    }
    if (!part.rows.empty()) { part.text = part_of_text(given, in_text); }
    return part;
}

}  // namespace wellgrid
