// A row's volumes, and their periods.
#include <fmt/core.h>

#include "findings/well_findings.hpp"
#include "rows/row_reader.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr double largest_volume = 1e13;  // above any nation's yearly output

}  // namespace

Column RowReader::product_column(const Row& row, Column column) {
    const std::string_view cell = row[m_map[Role::product].index];
    const auto product = m_products.get(cell, [&] { return product_of(cell); });
    if (!product) {
        m_batch.tallies.count({&found::unknown_product, m_map.header[m_map[Role::product].index],
                               fmt::format("{} is not oil, gas or water", in_quotes(cell)), Action::set_aside},
                              row.number);
        return {};
    }
    column.role = *product;
    std::string_view unit = row[m_map[Role::unit].index];
    if (const auto stated = m_map.layout.units.find(std::string{name_of(*product)});
        unit.empty() && stated != m_map.layout.units.end()) {
        unit = stated->second;
    }
    const auto size = unit.empty() ? 1.0 : unit_size(*product, unit);
    if (!size) {
        throw InputError{
            m_map.place(row.number, m_map[Role::unit]),
            fmt::format("{} is not a known unit of {}", in_quotes(unit), name_of(*product)),
            "Use " + known_units(*product) + ", or rule the column out with " + setting_entry("column", "unit", "")};
    }
    column.unit_size = *size;
    return column;
}

double RowReader::withheld_volume(const Row& row, const Column& column, Record& record) {
    if (!m_counts_period) { return 0; }
    if (column.role == Role::flared && column.stand_in == no_column) {
        m_batch.tallies.count(
            {&found::withheld_flaring, m_map.header[column.index], "the gas flared is unknown, and is taken as none"},
            row.number);
        return 0;
    }
    Column stand_in = column;
    stand_in.index = column.stand_in;
    const double volume = m_cells.number(row, stand_in);
    Finding finding =
        found::withheld_production.at(m_map.place(row.number, column), record.well_name(), Action::changed, "");
    record.withheld = record.withheld || (std::isnan(volume) && column.role != Role::water);
    if (or_zero(volume) != 0) {
        finding.why = fmt::format("the column {} stands in for it", in_quotes(m_map.header[stand_in.index]));
        add_to(finding.volumes, column.role, volume * column.unit_size);
        m_batch.findings.push_back(finding);
    } else if (std::isnan(volume) && column.role == Role::water) {
        m_batch.tallies.count({&found::withheld_water, finding.place.column,
                               "its volume is unknown, which matters only to CBM pumps and water tanks"},
                              row.number);
    } else if (std::isnan(volume)) {
        m_batch.tallies.count({&found::withheld_without_stand_in, finding.place.column, m_why_volume_is_unknown},
                              row.number);
    }
    return volume;
}

/// Of a cell that is blank, a word, a correction or too large.
double RowReader::unusual_volume(const Row& row, const Column& column, double volume, Record& record) {
    if (std::isnan(volume) && !row[column.index].empty() && m_cells.word(row[column.index]) == Word::withheld) {
        volume = withheld_volume(row, column, record);
    }
    if (volume <= -999 && plain_number(-volume).find_first_not_of('9') == std::string::npos) {
        m_batch.tallies.count({&found::doubtful_volume, m_map.header[column.index],
                               fmt::format("{} is taken as a correction; if it means no value, give {}", volume,
                                           setting_with("missing", fmt::format("{}", volume)))},
                              row.number);
    }
    if (std::abs(volume) > largest_volume) {
        throw InputError{m_map.place(row.number, column),
                         fmt::format("{} is more than any well produces", in_quotes(row[column.index])),
                         "Correct the cell, and check that the columns of this row are not shifted."};
    }
    return or_zero(volume);
}

/// The first rows settled the unit, and the rest must keep to it.
void RowReader::check_unit(const Row& row, const Column& column) {
    const std::string_view cell = row[column.units];
    const auto size = m_units.at(product_number(column.role)).get(cell, [&] {
        return kind_of_word(cell, m_map.layout) == Word::ordinary ? unit_size(column.role, cell) : column.unit_size;
    });
    if (size != column.unit_size) { refuse_unit(column, cell, m_map.place(row.number, {{}, column.units})); }
}

inline void RowReader::add_volume(const Row& row, const Column& column, Record& record) {
    double volume = m_cells.number(row, column);
    if (!(volume >= 0 && volume <= largest_volume)) { volume = unusual_volume(row, column, volume, record); }
    if (column.units != no_column && volume != 0 && m_counts_period) { check_unit(row, column); }
    if (column.role == Role::flared) {
        record.flared += volume * column.unit_size;
    } else if (!row[column.index].empty()) {
        record.filled |= static_cast<std::uint8_t>(1U << product_number(summed_as(column.role)));
    }
    add_to(record.volumes, column.role, volume * column.unit_size);
}

std::vector<RowReader::UsualVolume> RowReader::usual_volumes_of(const TableMap& map) {
    std::vector<UsualVolume> usual;
    if (map.groups.size() != 1 || map[Role::row_kind]) { return usual; }
    for (const Column& column : map.groups.front().columns) {
        if (column.role == Role::volume || column.role == Role::flared || column.units != no_column ||
            column.mark != DecimalMark::point) {
            return {};
        }
        const std::size_t product = product_number(summed_as(column.role));
        usual.push_back({column.index, {}, static_cast<std::uint8_t>(1U << product)});
        usual.back().sizes.at(product) = column.unit_size;
    }
    return usual;
}

/// False, with nothing changed, unless every volume is a plain amount.
bool RowReader::add_usual_volumes(const Row& row, Record& record) {
    Volumes volumes;
    std::uint8_t filled = 0;
    for (const auto& [column, sizes, bit] : m_usual_volumes) {
        const double volume = m_cells.usual_number(row, column);
        if (!(volume >= 0 && volume <= largest_volume)) { return false; }
        volumes += {volume * sizes[0], volume * sizes[1], volume * sizes[2]};
        filled |= bit;
    }
    record.volumes = volumes;
    record.filled = filled;
    return filled != 0;
}

void RowReader::add_volumes(const Row& row, const VolumeGroup& group, Record& record) {
    if (add_usual_volumes(row, record)) { return; }
    for (const auto& column : group.columns) {
        if (column.role != Role::volume) {
            add_volume(row, column, record);
        } else if (const Column product = product_column(row, column)) {
            add_volume(row, product, record);
        }
    }
}

/// Takes from a record the volumes that are not production, by what its row says that it is.
void RowReader::heed_row_kind(const Row& row, Record& record) {
    const std::string_view cell = row[m_map[Role::row_kind].index];
    const RowKind kind = m_row_kinds.get(cell, [&] { return row_kind_of(cell).value_or(RowKind::other); });
    const std::string& column = m_map.header[m_map[Role::row_kind].index];
    if (kind == RowKind::produced && !m_map.has_produced_rows) {
        m_batch.tallies.count({&found::overlapping_production, column,
                               "rows of production come only after many of sales or flaring, and all are counted; put "
                               "the rows of production first"},
                              row.number, record.volumes);
    }
    if (kind == RowKind::flared) { record.flared = std::max(record.flared, record.volumes.gas); }
    const bool restates = (kind == RowKind::disposed || kind == RowKind::flared) && m_map.has_produced_rows;
    if (!restates && kind != RowKind::injected && kind != RowKind::withdrawn) { return; }
    if (record.volumes.any()) {
        m_batch.tallies.count({restates ? &found::disposition : &found::not_production, column,
                               fmt::format("it says {}; {} counts every row", in_quotes(cell), m_all_rows_count),
                               restates ? Action::noted : Action::set_aside},
                              row.number, record.volumes);
    }
    record.volumes = {};
    record.filled = 0;
    record.flared = kind == RowKind::flared ? record.flared : 0;
}

void RowReader::count_other_year(int year, std::size_t row, const Volumes& volumes) {
    OtherYear& other = m_other_years.try_emplace(year, OtherYear{row}).first->second;
    ++other.rows;
    other.volumes += volumes;
}

/// The last record becomes one for each of the row's periods.
void RowReader::add_periods(const Row& row) {
    std::size_t next = m_batch.records.size() - 1;
    for (std::size_t i = 1; i < m_map.groups.size(); ++i) { m_batch.records.push_back(m_batch.records[next]); }
    const auto in_row = m_has_periods ? m_cells.period(row) : std::nullopt;
    for (const auto& group : m_map.groups) {
        Record& added = m_batch.records[next++];
        if (m_has_periods) {
            const Period period = group.period.value_or(in_row.value_or(Period{{}, 12}));
            added.period = period.start;
            added.months = static_cast<std::uint8_t>(period.months);
            if (!added.period && in_row) { added.period.year = in_row->start.year; }
            if (added.period && (m_year == 0 || added.period.year == m_year)) {
                m_batch.years.insert(added.period.year);
            }
        }
        m_counts_period = !added.period || m_year == 0 || added.period.year == m_year;
        add_volumes(row, group, added);
        if (m_map[Role::row_kind] && m_counts_period) { heed_row_kind(row, added); }
        if (!m_counts_period) {
            count_other_year(added.period.year, row.number, added.volumes);
            added.produced_earlier = added.period.year < m_year && (added.volumes.oil > 0 || added.volumes.gas > 0);
            added.volumes = {};
            added.flared = 0;
            added.filled = 0;
            added.amended = false;
        } else if (m_has_periods && !group.period && !in_row && added.volumes.any() && m_map.groups.size() == 1) {
            m_batch.tallies.count({&found::no_period, "", "its production is counted in the year", Action::changed},
                                  row.number, added.volumes);
        }
    }
}

}  // namespace wellgrid
