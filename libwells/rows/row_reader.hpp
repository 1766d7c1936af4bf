#pragma once

#include "rows/cell_reader.hpp"

namespace wellgrid {

/// Turns a table's blocks into records. Each serves one thread at a time.
class RowReader {
public:
    /// `with_leases`: some table of the run has production by lease, so the wells' links and dates are wanted.
    RowReader(const TableMap& map, int year, const Reprojector& reprojector, bool with_leases);

    Batch& batch() { return m_batch; }
    /// Reads `batch().block` into the rest of the batch.
    void read_block();

private:
    void read_row(const Row& row);
    void pass_over_text(const Row& row);
    [[nodiscard]] bool is_filled_out(const Row& row) const;
    [[nodiscard]] bool is_note(const Row& row) const;
    [[nodiscard]] bool is_total(const Row& row, const Record& record);
    [[nodiscard]] bool repeats_header(const Row& row) const;
    void check_width(const Row& row);
    ApiNumber read_api(const Row& row);
    double read_coordinate(const Row& row, const Column& column, bool degrees);
    std::string_view key_in(const Row& row, const Column& column);
    bool says_yes(const Row& row, Role role);
    void check_unit(const Row& row, const Column& column);
    bool read_identity(const Row& row, Record& record);
    bool passes_over_other_year(const Row& row);
    void count_other_year(int year, std::size_t row, const Volumes& volumes);
    bool read_lease(const Row& row, Record& record);
    void name_lease(Record& record);
    void read_links(const Row& row, Record& record);
    void read_version(const Row& row, Record& record);
    [[nodiscard]] Volumes stated_volumes(const Row& row) const;
    void make_up_key(const Row& row, Record& record);
    bool read_usual_position(const Row& row, Record& record);
    const std::string* read_position(const Row& row, Record& record);
    void read_attributes(const Row& row, Record& record);
    bool add_usual_volumes(const Row& row, Record& record);
    void add_volumes(const Row& row, const VolumeGroup& group, Record& record);
    void add_volume(const Row& row, const Column& column, Record& record);
    double unusual_volume(const Row& row, const Column& column, double volume, Record& record);
    double withheld_volume(const Row& row, const Column& column, Record& record);
    Column product_column(const Row& row, Column column);
    void heed_row_kind(const Row& row, Record& record);
    void add_periods(const Row& row);
    void set_aside_total(const Row& row);
    void reproject();

    const TableMap& m_map;
    int m_year;
    const Reprojector& m_reprojector;
    Record m_blank;
    Batch m_batch;
    CellReader m_cells;
    bool m_has_periods;
    bool m_has_labels;
    bool m_has_links;
    bool m_may_have_leases;
    bool m_states_its_state;   // by a column, or for all of its rows
    std::size_t m_key_column;  // by which a repeated header is known
    /// The table's only group of volumes, if each is a plain column of oil, gas or water; else empty.
    struct UsualVolume {
        std::size_t column = 0;
        std::array<double, 3> sizes{};  // of its unit in barrels of oil, MCF and barrels of water; two are 0
        std::uint8_t bit = 0;           // in Record::filled
    };
    static std::vector<UsualVolume> usual_volumes_of(const TableMap& map);
    std::vector<UsualVolume> m_usual_volumes;
    bool m_has_usual_position;  // the first pair is of surface degrees, in two columns, and needs no conversion
    struct OtherYear {
        std::size_t first_row = 0;
        std::size_t rows = 0;
        Volumes volumes;
    };
    std::map<int, OtherYear> m_other_years;  // of this block
    Memo<std::optional<Role>> m_products;
    Memo<std::optional<bool>> m_horizontal;
    Memo<RowKind> m_row_kinds;
    Memo<bool> m_totals;
    Memo<bool> m_subtotals;
    Memo<std::optional<bool>> m_yes;
    std::array<Memo<std::optional<double>>, product_roles.size()> m_units;
    bool m_counts_period = true;                                     // that of the volumes being read
    std::map<std::string, std::vector<std::size_t>> m_to_reproject;  // CRS → records
    // Every row of a table may give these findings, so their texts are made once.
    std::string m_why_state_is_lacking;
    std::string m_why_volume_is_unknown;
    std::string m_all_rows_count;  // the setting by which they do
};

}  // namespace wellgrid
