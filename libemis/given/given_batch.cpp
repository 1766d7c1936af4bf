#include "given/given_batch.hpp"

#include <fmt/core.h>

#include <numeric>
#include <set>
#include <utility>

#include "inventories/inventory_writer.hpp"
#include "inventories/pollutants.hpp"
#include "inventories/record_values.hpp"
#include "machine/memory.hpp"
#include "machine/parallel.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

using Shares = std::array<float, 12>;

std::string subkey_of(const Ff10Record& row) {
    static const std::array columns{
        ff10_column(InventoryKind::nonpoint, "tribal_code"), ff10_column(InventoryKind::nonpoint, "census_tract_cd"),
        ff10_column(InventoryKind::nonpoint, "shape_id"), ff10_column(InventoryKind::nonpoint, "emis_type")};
    std::string key;
    for (const std::size_t column : columns) { key.append(row[column]) += ','; }
    return key.size() == columns.size() ? std::string{} : key;
}

/// The labels of all the batches, numbered in the order of the alphabet, so that rows can be sorted by their numbers.
StringPool sorted_labels(const std::vector<GivenBatch>& batches) {
    std::set<std::string_view> all{""};
    for (const GivenBatch& batch : batches) {
        for (std::uint32_t i = 0; i < batch.labels.size(); ++i) { all.insert(batch.labels[i]); }
    }
    StringPool labels;
    for (const std::string_view label : all) { labels.add(label); }
    return labels;
}

/// Moves the batch's rows to the inventory, with the inventory's numbers for their labels. `shares` gets a pointer for
/// each row that has months.
void move_rows(GivenBatch& batch, std::uint32_t rows_in_text, GivenInventory& given,
               std::vector<const Shares*>& shares) {
    std::vector<std::uint32_t> numbers;
    for (std::uint32_t i = 0; i < batch.labels.size(); ++i) { numbers.push_back(given.labels.add(batch.labels[i])); }
    for (GivenRow row : std::exchange(batch.rows, {})) {
        for (std::uint32_t* label : {&row.scc, &row.pollutant, &row.owner, &row.subkey}) { *label = numbers[*label]; }
        if (row.place_in_text != GivenRow::not_in_text) { row.place_in_text += rows_in_text; }
        if (row.months != 0) {
            shares.push_back(&batch.shares[row.months - 1]);
            row.months = static_cast<std::uint32_t>(shares.size());
        }
        given.rows.push_back(row);
    }
}

/// The pollutants of a source nearly always have the same shares, but for their rounding. They then get one profile.
void number_profiles(GivenInventory& given, const std::vector<const Shares*>& shares) {
    std::size_t first_of_source = 1;
    const GivenRow* previous = nullptr;
    for (GivenRow& row : given.rows) {
        if (previous == nullptr || previous->county != row.county || previous->scc != row.scc) {
            first_of_source = given.profiles.size();
        }
        previous = &row;
        if (row.months == 0) { continue; }
        Months own{};
        std::copy(shares[row.months - 1]->begin(), shares[row.months - 1]->end(), own.begin());
        const auto alike =
            std::find_if(given.profiles.begin() + static_cast<std::ptrdiff_t>(first_of_source), given.profiles.end(),
                         [&](const Months& known) { return are_alike(known, own); });
        row.months = static_cast<std::uint32_t>(alike - given.profiles.begin());
        if (alike == given.profiles.end()) { given.profiles.push_back(as_shares(own)); }
    }
}

auto source_key(const GivenRow& row) {
    return std::tie(row.county, row.scc, row.pollutant, row.subkey, row.owner, row.land);
}

void note_repeats(const GivenInventory& given, Findings& findings) {
    for (std::size_t i = 1; i < given.rows.size(); ++i) {
        const GivenRow& first = given.rows[i - 1];
        const GivenRow& row = given.rows[i];
        if (source_key(first) != source_key(row) || row.is_of_facility || first.is_of_facility || first.tons == 0) {
            continue;
        }
        findings.push_back(repeated_source.at(
            given.place_of(row),
            fmt::format("{} {} {}", row.county.text(), given.labels[row.scc], given.labels[row.pollutant]),
            Action::noted,
            fmt::format("its {} tons are added to the {} of {}", plain_number(row.tons), plain_number(first.tons),
                        given.place_of(first).text())));
    }
}

}  // namespace

void GivenBatch::add(const Ff10Record& row, const StatedRow& stated, const RowOrigin& origin) {
    const Ff10Layout& at = row.layout();
    GivenRow& kept = rows.emplace_back(GivenRow{.county = stated.region,
                                                .scc = labels.add(row[at.scc]),
                                                .pollutant = labels.add(row[at.pollutant]),
                                                .owner = origin.owner.empty() ? 0 : labels.add(origin.owner),
                                                .tons = stated.tons,
                                                .line = static_cast<std::uint32_t>(row.line()),
                                                .subkey = labels.add(subkey_of(row)),
                                                .file = origin.file,
                                                .land = is_on_tribal_land(row) ? Land::tribal : origin.land,
                                                .is_of_facility = origin.is_of_facility});
    if (stated.shares) {
        std::transform(stated.shares->begin(), stated.shares->end(), shares.emplace_back().begin(),
                       [](double share) { return static_cast<float>(share); });
        kept.months = static_cast<std::uint32_t>(shares.size());
    }
    if (is_sum_of_others(row[at.pollutant])) {
        findings.push_back(sum_of_pollutants.at(row.place(), "", Action::noted,
                                                "it is only in the summaries, since SMOKE takes single HAPs"));
        return;
    }
    kept.place_in_text = rows_in_text++;
    thread_local std::string line;
    line.clear();
    append_row(row, country, line);
    text.append(line);
}

void GivenBatch::close() {
    if (country != 0) { text.append(country_line(0)); }
    text.pack();
    rows.shrink_to_fit();
    shares.shrink_to_fit();
}

GivenInventory joined(std::vector<GivenBatch> batches, std::vector<GivenFile> files, Findings& findings) {
    GivenInventory given{std::move(files), sorted_labels(batches)};
    reserve_large(given.rows,
                  std::accumulate(batches.begin(), batches.end(), std::size_t{0},
                                  [](std::size_t sum, const GivenBatch& batch) { return sum + batch.rows.size(); }));
    std::vector<const Shares*> shares;
    std::uint32_t rows_in_text = 0;
    for (GivenBatch& batch : batches) {
        move_rows(batch, rows_in_text, given, shares);
        rows_in_text += batch.rows_in_text;
        given.text.append(std::move(batch.text));
        std::move(batch.findings.begin(), batch.findings.end(), std::back_inserter(findings));
    }
    // The tons come before the place, so that sums do not depend on the order of the rows.
    parallel_sort(given.rows, [](const GivenRow& a, const GivenRow& b) {
        return source_key(a) != source_key(b) ? source_key(a) < source_key(b)
                                              : std::tie(a.tons, a.file, a.line, a.place_in_text) <
                                                    std::tie(b.tons, b.file, b.line, b.place_in_text);
    });
    number_profiles(given, shares);
    batches.clear();
    return_freed_memory();
    note_repeats(given, findings);
    return given;
}

}  // namespace wellgrid
