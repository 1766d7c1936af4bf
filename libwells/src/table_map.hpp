#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "src/vocabulary.hpp"
#include "wellgrid/table.hpp"

namespace wellgrid {

constexpr std::size_t no_column = static_cast<std::size_t>(-1);

/// A column and what it was taken for.
struct Column : Meaning {
    std::size_t index = no_column;
    DecimalMark mark = DecimalMark::point;
    std::optional<bool> day_first;     ///< empty where a date like 01/02/2016 cannot be told
    std::size_t stand_in = no_column;  ///< read where this volume is withheld

    explicit operator bool() const { return index != no_column; }
};

struct PositionColumns {
    Column x;
    Column y;
    std::string crs;  ///< empty for NAD83 degrees
    bool degrees = true;
};

/// The volumes of one period. A long table has one group, whose period stands in the row.
struct VolumeGroup {
    std::optional<Period> period;
    std::vector<Column> columns;
};

/// How to read one table's rows.
struct TableMap {
    Table table;
    Layout layout;
    std::size_t header_row = 0;  ///< 0 if no row looks like a well table's header
    std::size_t last_header_row = 0;
    std::vector<std::string> header;
    std::array<Column, role_names.size()> columns;
    std::vector<PositionColumns> positions;  ///< the first that a row fills is used
    std::vector<VolumeGroup> groups;
    /// Columns that could both be meant. They must agree in every row.
    std::vector<std::pair<Column, Column>> twins;
    std::vector<std::size_t> others;  ///< named columns that are not used, but tell two rows apart
    Findings findings;

    const Column& operator[](Role role) const { return columns.at(index_of(role)); }
    Column& operator[](Role role) { return columns.at(index_of(role)); }
    [[nodiscard]] bool has_periods() const;
    [[nodiscard]] Place place(std::size_t row, const Column& column = {}) const {
        return {table.name, row, column ? header[column.index] : ""};
    }
};

/// Finds the header row and the layout that goes with it.
TableMap find_header(Table table, const Layout& users, const std::vector<Layout>& layouts);

/// What each header cell could be; a column that the layout names displaces the guesses for its role.
std::vector<Column> candidates_in(const std::vector<std::string>& header, const Layout& layout);

/// The candidates of a role with the lowest rank: the first is returned, and the others become its twins.
Column choose(std::vector<Column> candidates, TableMap& map);

void map_volumes(const std::vector<Column>& candidates, int year, TableMap& map);
void map_positions(const std::vector<Column>& candidates, const Reprojector& reprojector, TableMap& map);

/// Settles every column, or throws InputError saying what to add.
void map_columns(TableMap& map, int year, const Reprojector& reprojector);

/// The sample's cells of a column that are not blank, below the header.
std::vector<std::string_view> sample_of(const TableMap& map, std::size_t column);
std::size_t find_column(const std::vector<std::string>& header, std::string_view name);
DateStyle date_style(int year, bool day_first);

TableReport report_of(const TableMap& map);

}  // namespace wellgrid
