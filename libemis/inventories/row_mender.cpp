#include "inventories/row_mender.hpp"

#include <fmt/core.h>

#include "inventories/record_values.hpp"
#include "inventories/smoke_text.hpp"
#include "inventories/table_cells.hpp"
#include "places/countries.hpp"
#include "places/gazetteer.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// Whether SMOKE would read a number as we do. It cuts a long one, and knows no separators of thousands.
bool is_plain_number(const Ff10Record& row, std::size_t column) {
    const std::string_view cell = row[column];
    return cell.size() <= 20 && (row.is_plain() || cell.empty() || fortran_number(cell));
}

std::string source_of(const Ff10Record& row) {
    const Ff10Layout& at = row.layout();
    return fmt::format("{} {} {}", row.kind() == InventoryKind::point ? row[at.facility] : row[at.region], row[at.scc],
                       row[at.pollutant]);
}

}  // namespace

StatedRow RowMender::mend(Ff10Record& row) {
    StatedRow stated{mend_region(row)};
    mend_codes(row);
    mend_tons(row, stated);
    if (!row.is_plain()) { mend_text(row); }
    return stated;
}

Fips RowMender::mend_region(Ff10Record& row) {
    const std::size_t column = row.layout().region;
    // Outside inventories SMOKE puts the country's digit before the five, and some inventories do that too.
    if (const std::string_view cell = row[column]; cell.size() == 6 && all_digits(cell) && cell.front() != '0') {
        const auto country = static_cast<std::size_t>(cell.front() - '0');
        if (country < country_names().size() && find_country(row[0]) == country) { row.set(column, cell.substr(1)); }
    }
    const Fips stated = region_of(row);
    if (stated != m_latest.first) { m_latest = {stated, code_in_outlines(stated, m_outlines)}; }
    const Fips used = m_latest.second;
    if (used != stated) { m_findings.push_back(finding_of_changed_code(stated, used, row.place(column))); }
    if (used != stated || row[column].size() != 5 || !all_digits(row[column])) {
        row.set(column, Fips{used.code % Fips::codes}.text());
    }
    return used;
}

void RowMender::mend_codes(Ff10Record& row) {
    const Ff10Layout& at = row.layout();
    if (const std::string_view scc = row[at.scc]; scc.size() != 10 || !all_digits(scc) || scc.front() == '0') {
        if (const std::string code = checked_scc(scc, row.place(at.scc)); code != scc) { row.set(at.scc, code); }
    }
    const std::string_view spelling = row[at.pollutant];
    const std::uint32_t number = m_spellings.add(spelling);
    // SMOKE's INVTABLE holds codes in capitals, and it drops a row that is spelt otherwise.
    if (number == m_codes.size()) { m_codes.push_back(upper(checked_pollutant(spelling, row.place(at.pollutant)))); }
    if (m_codes[number] != spelling) { row.set(at.pollutant, m_codes[number]); }
}

void RowMender::mend_tons(Ff10Record& row, StatedRow& stated) {
    const std::size_t column = row.layout().tons;
    std::optional<double> annual = row.number(column);
    if (annual == -9) { annual.reset(); }
    if (annual && *annual < 0) {
        throw InputError{row.place(column), "the emissions are negative", "Give zero or more."};
    }
    const auto months = monthly_tons(row);
    const double in_months = months ? sum_of(*months) : 0;
    stated.tons = annual.value_or(0) > 0 ? annual.value_or(0) : in_months;
    if (in_months > 0) { stated.shares = as_shares(months.value_or(Months{})); }

    const auto tell = [&](const FindingKind& kind, Action action, const std::string& why) {
        m_findings.push_back(kind.at(row.place(column), source_of(row), action, why));
    };
    if (!annual && !months) {
        tell(row_without_tons, Action::noted, "it is kept, with 0 tons");
    } else if (!annual) {
        tell(year_from_months, Action::changed,
             fmt::format("it is blank, and the months have {} tons", plain_number(in_months)));
    } else if (months && !adds_up(in_months, *annual)) {
        const char* outcome = *annual == 0     ? "the months' tons are used"
                              : in_months == 0 ? "the annual tons are used, as if the row had no months"
                                               : "the annual tons are used, and divided as the months are";
        tell(months_not_the_year, *annual == 0 ? Action::changed : Action::noted,
             fmt::format("the year has {} tons and the months have {}; {}", plain_number(*annual),
                         plain_number(in_months), outcome));
    }
    if (annual != stated.tons || !is_plain_number(row, column)) { row.set(column, stated.tons); }
    for (std::size_t month = 0; months && month < months->size(); ++month) {
        const std::size_t at = row.layout().january_tons + month;
        if (!is_plain_number(row, at)) { row.set(at, months->at(month)); }
    }
}

void RowMender::mend_text(Ff10Record& row) {
    const auto is_special = [](char c) { return (c >= 0 && c <= '"') || c == '\'' || c == ';'; };
    for (std::size_t column = 0; column < row.size(); ++column) {
        const std::string_view cell = row[column];
        if (std::none_of(cell.begin(), cell.end(), is_special)) { continue; }
        const std::string text{cell};
        row.set(column, text);
        if (row[column] != text) {
            m_findings.push_back(text_changed_for_smoke.at(row.place(column), "", Action::changed,
                                                           "its quotes or exclamation marks were replaced"));
        }
    }
}

}  // namespace wellgrid
