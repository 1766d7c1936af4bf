#pragma once

#include <array>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "columns/vocabulary.hpp"
#include "tables/table.hpp"
#include "values/parse.hpp"

namespace wellgrid {

constexpr std::size_t no_column = static_cast<std::size_t>(-1);

/// A column and what it was taken for.
struct Column : Meaning {
    std::size_t index = no_column;
    DecimalMark mark = DecimalMark::point;
    std::optional<bool> day_first;     ///< empty where a date like 01/02/2016 cannot be told
    std::size_t stand_in = no_column;  ///< read where this volume is withheld
    std::size_t minutes = no_column;   ///< of a coordinate whose degrees, minutes and seconds have a column each
    std::size_t seconds = no_column;
    std::size_t units = no_column;  ///< of a volume whose unit stands in each row
    std::vector<std::size_t> more;  ///< of an id that takes several columns

    explicit operator bool() const { return index != no_column; }
};

struct PositionColumns {
    Column x;
    Column y;
    std::string crs;  ///< empty for NAD83 degrees
    bool degrees = true;

    [[nodiscard]] bool in_one_column() const { return x.index == y.index; }
};

/// The x and y of `POINT (-104.6 40.3)` or of `(40.3, -104.6)`.
std::optional<std::pair<double, double>> parse_point(std::string_view cell);

/// The volumes of one period. A long table has one group, whose period stands in the row.
struct VolumeGroup {
    std::optional<Period> period;
    std::vector<Column> columns;
};

/// How to read one table's rows.
struct TableMap {
    Table table;
    Layout layout;
    std::size_t header_row = 0;  ///< 0 where the file has none
    std::size_t last_header_row = 0;
    std::size_t last_row = std::numeric_limits<std::size_t>::max();  ///< less where another table follows
    std::vector<std::string> header;                                 ///< empty if no row looks like a well table's
    std::array<Column, role_names.size()> columns;
    std::vector<PositionColumns> positions;  ///< the first that a row fills is used
    std::vector<VolumeGroup> groups;
    std::vector<Column> keys;  ///< every column that could be the id
    /// Columns that could both be meant. They must agree in every row.
    std::vector<std::pair<Column, Column>> twins;
    std::vector<std::size_t> others;  ///< named columns that are not used, but tell two rows apart
    std::vector<std::size_t> splits;  ///< used columns that do so
    Findings findings;
    bool by_lease = false;           ///< each row is a lease's production
    bool only_flaring = false;       ///< a finer table has its production, and lacks its flared gas
    bool lacks_year = false;         ///< it has volumes, and neither a column nor the user says of which year
    bool has_produced_rows = false;  ///< so a row of sales or of flaring is a part of one of those

    const Column& operator[](Role role) const { return columns.at(index_of(role)); }
    Column& operator[](Role role) { return columns.at(index_of(role)); }
    [[nodiscard]] bool has_periods() const;
    [[nodiscard]] bool has_production() const;
    [[nodiscard]] bool has_flaring() const;
    /// Some or all of its rows are the production of several wells together.
    [[nodiscard]] bool may_have_leases() const {
        return by_lease || (*this)[Role::well_count] || (*this)[Role::api_list];
    }
    [[nodiscard]] bool is_named(Role role) const { return layout.columns.contains(std::string{name_of(role)}); }
    [[nodiscard]] Place place(std::size_t row, const Column& column = {}) const {
        return {table.name, row, column ? header[column.index] : ""};
    }
};

/// Finds the header row and the layout that goes with it.
TableMap find_header(Table table, const Layout& users, const std::vector<Layout>& layouts);

/// Whether the row could be the header of a table of wells or leases.
bool is_well_header(const std::vector<std::string>& cells, const Layout& users, const std::vector<Layout>& layouts);
/// By a shell's pattern, in any case. An empty pattern matches all.
bool has_name_like(const std::string& file, const std::string& pattern);

/// What each header cell could be; a column that the layout names displaces the guesses for its role.
std::vector<Column> candidates_in(const std::vector<std::string>& header, const Layout& layout);

/// The candidates of a role with the lowest rank: the first is returned, and the others become its twins.
Column choose(std::vector<Column> candidates, TableMap& map);

/// Drops and ranks the candidates by what their cells hold, where a name can mean two things.
void weigh_by_cells(std::vector<Column>& candidates, TableMap& map);
/// Adds an API number, a type and a direction that no name gives, and drops the volumes of a chemical analysis.
void add_known_by_cells(std::vector<Column>& candidates, TableMap& map);
/// Once the columns are settled: names those that are not used, and look like a date or a volume that the table lacks.
void name_likely_columns(TableMap& map);
/// What a title or a note in that row gives cause to doubt: it names another year, another unit, rates or injection.
std::optional<Finding> doubt_in_note(std::string_view note, std::size_t row, int year, const TableMap& map);
void heed_titles(int year, TableMap& map);
/// Drops the gas and water of a table whose name or title says that they are injected.
void drop_injected_volumes(std::vector<Column>& candidates, TableMap& map);

/// Once the API and id columns are chosen: keeps the parts of an API number only where it is given in parts.
void map_keys(TableMap& map);
/// Settles `lacks_year`, and looks for a column of periods that was not recognised. Without it, years would be added
/// up.
void check_unread_periods(int year, TableMap& map);
/// Once the volumes and positions are chosen: settles whether the rows are leases' or wells'.
void map_leases(const std::vector<Column>& candidates, TableMap& map);
/// Settles between twins that mean the same, such as a code and its description.
void settle_twins(TableMap& map);
/// Whether two columns that could both be meant say the same in a row.
bool agree(const std::pair<Column, Column>& twins, std::string_view one, std::string_view other, const Layout& layout);
/// Where twins differ in a row.
struct Rivalry {
    const TableMap* map;
    std::size_t row;
    std::pair<Column, Column> columns;
};
[[noreturn]] void refuse_rivals(const std::vector<Rivalry>& rivalries);
/// Throws one InputError for all the twins that differ in the tables' first rows.
void require_agreeing_twins(const std::vector<TableMap>& tables);
/// Throws InputError unless the rows can be told to be one well's.
void require_wells(const TableMap& map);
/// Gives a table whose API numbers lack their state the one state that the other tables' numbers name.
void share_state(std::vector<TableMap>& tables);

/// For a cell of a column of units that does not give the volume's unit.
[[noreturn]] void refuse_unit(const Column& volume, std::string_view cell, const Place& at);
void map_volumes(const std::vector<Column>& candidates, int year, TableMap& map);
void map_positions(const std::vector<Column>& candidates, const Reprojector& reprojector, TableMap& map);

/// Settles every column, or throws InputError saying what to add.
void map_columns(TableMap& map, int year, const Reprojector& reprojector);

/// The sample's cells of a column that are not blank, below the header.
std::vector<std::string_view> sample_of(const TableMap& map, std::size_t column);
/// Whether more than half of them pass.
bool mostly(const TableMap& map, std::size_t column, const std::function<bool(std::string_view)>& test);
bool mostly_beyond_degrees(const TableMap& map, const Column& column);
std::size_t find_column(const std::vector<std::string>& header, std::string_view name);
/// The columns of a name like `DISTRICT+LEASE`; none unless the header has them all.
std::vector<std::size_t> find_columns(const std::vector<std::string>& header, std::string_view names);
DateStyle date_style(int year, bool day_first);

TableReport report_of(const TableMap& map);

}  // namespace wellgrid
