// Totals by county, state, category and owner, as CSV and as one workbook.
#include <fmt/core.h>

#include <numeric>

#include "inventories/pollutants.hpp"
#include "output/summaries.hpp"
#include "output/workbook.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

struct Summary {
    std::string name;
    std::vector<std::string> columns;
    std::vector<SummaryRow> rows;  // in the order of their keys, with the tons of each pollutant
};

/// Adds up the rows that have the same keys, each in its turn.
class RowSums {
public:
    explicit RowSums(std::size_t pollutants) : m_pollutants{pollutants} {}

    /// Valid until the next call.
    std::vector<double>& of(std::initializer_list<std::string_view> keys) {
        m_joined.clear();
        for (const auto key : keys) { m_joined.append(key) += '\0'; }
        const std::uint32_t number = m_known.add(m_joined);
        if (number == m_rows.size()) {
            m_rows.push_back({{keys.begin(), keys.end()}, std::vector<double>(m_pollutants)});
        }
        return m_rows[number].tons;
    }

    std::vector<SummaryRow> sorted() && {
        std::vector<std::uint32_t> order(m_rows.size());
        std::iota(order.begin(), order.end(), 0U);
        std::sort(order.begin(), order.end(),
                  [&](std::uint32_t a, std::uint32_t b) { return m_known[a] < m_known[b]; });
        std::vector<SummaryRow> rows;
        rows.reserve(order.size());
        for (const std::uint32_t number : order) { rows.push_back(std::move(m_rows[number])); }
        return rows;
    }

private:
    std::size_t m_pollutants;
    StringPool m_known;
    std::string m_joined;
    std::vector<SummaryRow> m_rows;
};

std::vector<Pollutant> pollutants_in(const Emissions& emissions) {
    StringPool present;
    emissions.for_each([&](const Emission& row) { present.add(row.pollutant); });
    for (const FileTons& file : emissions.tons_by_file) {
        for (const auto& [code, tons] : file.set_aside) { present.add(code); }
    }
    std::vector<Pollutant> pollutants;
    for (const auto& code : in_usual_order(present)) { pollutants.push_back(pollutant_named(code)); }
    return pollutants;
}

Summary finest_summary(const Emissions& emissions, const std::vector<Pollutant>& pollutants) {
    StringPool columns;
    for (const auto& pollutant : pollutants) { columns.add(pollutant.code); }
    RowSums sums{pollutants.size()};
    Emission previous;
    std::vector<double>* tons = nullptr;
    emissions.for_each([&](const Emission& e) {
        const auto key = [](const Emission& row) {
            return std::tie(row.county, row.tribal, row.category, row.owner, row.scc);
        };
        if (tons == nullptr || key(previous) != key(e)) {
            previous = e;
            tons = &sums.of({e.county.text(), county_name(e.county), e.owner.empty() ? "not stated" : e.owner,
                             e.tribal ? "yes" : "no", e.category, e.scc});
        }
        (*tons)[columns.add(e.pollutant)] += e.tons;
    });
    return {
        "by_county_owner_category", {"county", "name", "owner", "tribal", "category", "scc"}, std::move(sums).sorted()};
}

/// Ties the set to the inventories that it was given.
Summary input_summary(const Emissions& emissions, const std::vector<Pollutant>& pollutants) {
    Summary summary{"by_input", {"file", "outcome"}};
    for (std::size_t i = 0; i < emissions.given_files.size(); ++i) {
        const FileTons& file = emissions.tons_by_file[i];
        for (const auto& [outcome, tons] : {std::pair{"kept", &file.kept}, {"set aside", &file.set_aside}}) {
            if (tons->empty()) { continue; }
            summary.rows.push_back(
                {{std::filesystem::path{emissions.given_files[i].name}.filename().string(), outcome}, {}});
            for (const Pollutant& pollutant : pollutants) {
                summary.rows.back().tons.push_back(tons->contains(pollutant.code) ? tons->at(pollutant.code) : 0);
            }
        }
    }
    return summary;
}

Summary range_summary(const Emissions& emissions, const std::vector<Pollutant>& pollutants) {
    Summary summary{"range_by_state", {"state", "end"}};
    for (const auto& [state, ranges] : emissions.ranges) {
        for (const auto& [name, end] :
             {std::pair{"low", &Range::low}, {"estimate", &Range::tons}, {"high", &Range::high}}) {
            summary.rows.push_back({{state_abbreviation(state), name}, {}});
            for (const Pollutant& pollutant : pollutants) {
                summary.rows.back().tons.push_back(ranges.contains(pollutant.code) ? ranges.at(pollutant.code).*end
                                                                                   : 0);
            }
        }
    }
    return summary;
}

std::vector<Summary> summaries_of(const Emissions& emissions, const std::vector<Pollutant>& pollutants) {
    Summary finest = finest_summary(emissions, pollutants);
    std::vector sums(4, RowSums{pollutants.size()});
    for (const auto& [key, tons] : finest.rows) {
        for (auto* sum :
             {&sums[0].of({state_abbreviation(static_cast<int>(whole_number(key[0]).value_or(0) / 1000))}),
              &sums[1].of({key[0], key[1]}), &sums[2].of({key[4], key[5]}), &sums[3].of({key[2], key[3]})}) {
            std::transform(sum->begin(), sum->end(), tons.begin(), sum->begin(), std::plus{});
        }
    }
    std::vector<Summary> all{{"by_state", {"state"}},
                             {"by_county", {"county", "name"}},
                             {"by_category", {"category", "scc"}},
                             {"by_owner", {"owner", "tribal"}}};
    for (std::size_t i = 0; i < all.size(); ++i) { all[i].rows = std::move(sums[i]).sorted(); }
    all.push_back(std::move(finest));
    if (!emissions.ranges.empty()) { all.push_back(range_summary(emissions, pollutants)); }
    if (!emissions.given_files.empty()) { all.push_back(input_summary(emissions, pollutants)); }
    return all;
}

std::string csv_of(const Summary& summary, const std::vector<Pollutant>& pollutants) {
    std::string text = join(summary.columns, ",");
    for (const auto& pollutant : pollutants) { text += ',' + csv_text(label_of(pollutant.code)); }
    for (const auto& [keys, tons] : summary.rows) {
        for (const auto& key : keys) { text += (&key == keys.data() ? '\n' : ',') + csv_text(key); }
        for (const double value : tons) {
            text += ',';
            append_number(text, value);
        }
    }
    text += '\n';
    return text;
}

Sheet sheet_of(const Summary& summary, const std::vector<Pollutant>& pollutants, const std::string& title) {
    Sheet sheet{.name = summary.name, .rows = summary.rows};
    std::replace(sheet.name.begin(), sheet.name.end(), '_', ' ');
    sheet.title = fmt::format("Short tons a year, {}: {}", sheet.name, title);
    for (const auto& column : summary.columns) {
        sheet.keys.emplace_back(column, has(std::array{"name", "category", "owner", "file"}, column) ? 31 : 15);
    }
    for (const auto& pollutant : pollutants) { sheet.amounts.push_back(pollutant.name); }
    return sheet;
}

}  // namespace

void write_summaries(const Emissions& emissions, int year, OutputFolder& output) {
    const auto pollutants = pollutants_in(emissions);
    if (pollutants.empty()) { return; }
    const std::vector<Summary> summaries = summaries_of(emissions, pollutants);
    std::vector<Sheet> sheets;
    for (const Summary& summary : summaries) {
        output.write(fmt::format("summaries/{}.csv", summary.name), csv_of(summary, pollutants));
        sheets.push_back(sheet_of(summary, pollutants, fmt::format("{}, {}", year, emissions.methods())));
    }
    if (!write_workbook(output.stage("summaries/summary.xlsx"), sheets)) {
        throw InputError{Place{(output.path() / "summaries/summary.xlsx").string()}, "cannot write here",
                         "Check the folder's free space."};
    }
}

}  // namespace wellgrid
