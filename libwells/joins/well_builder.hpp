#pragma once

#include <map>

#include "checks/absent_states.hpp"
#include "checks/whole_year.hpp"
#include "downloads/plan.hpp"
#include "joins/amendments.hpp"
#include "joins/repeats.hpp"
#include "leases/lease_book.hpp"
#include "rows/by_well.hpp"
#include "values/pool_filler.hpp"

namespace wellgrid {

/// Sums records into wells. Where rows disagree, the choice does not depend on their order.
class WellBuilder {
public:
    WellBuilder(const WellReading& reading, const Plan& plan);

    void reserve(std::size_t more_wells);
    void add(Batch& batch, std::uint16_t table);
    void end_table(std::uint16_t table);
    WellSet finish();

private:
    /// What is needed only while rows are coming.
    struct Pending {
        Date spud;
        std::uint16_t drilling_days = 0;
        std::uint16_t position_rank = 0;
        std::uint8_t state = 0;      // of a well that is known by a plain identifier
        std::uint8_t types = 0;      // a bit for each WellType that some row stated
        bool described : 1 = false;  // it stands in a table that describes wells, not only their production
        bool corrected : 1 = false;  // some row has a negative volume
        bool positions_differ : 1 = false;
        bool counties_differ : 1 = false;
        bool dates_differ : 1 = false;
        bool shifted : 1 = false;  // its positions differ, but only as datums do
        bool is_lease : 1 = false;

        [[nodiscard]] bool types_differ() const { return (types & (types - 1U)) != 0; }
        [[nodiscard]] bool has_doubts() const {
            return corrected || positions_differ || counties_differ || dates_differ || types_differ();
        }
    };

    std::uint32_t well_for(const Record& record, std::uint16_t table);
    std::uint32_t well_with_key(const Record& record, std::uint16_t table);
    std::uint32_t well_in_its_state(std::uint32_t well, const Record& record, std::uint16_t table);
    std::uint32_t lease_for(const Record& record, std::uint16_t table);
    [[nodiscard]] std::vector<std::uint32_t> wells_with_id(std::string_view id) const;
    bool is_new_flaring(const Record& record, std::uint32_t well);
    void note_period(const Record& record, std::uint32_t well, std::uint16_t table);
    void settle_years_beside_months();
    void settle_subtotals();
    void note_repeat(const Record& record, std::uint16_t table);
    void note_direction(std::uint32_t well);
    WellHistory& history_of(std::uint32_t well);
    void note_idle_row(const Record& record, std::uint32_t well);
    void note_alias(const Record& record, std::uint32_t well);
    [[nodiscard]] bool is_unlabelled_total(const Record& record, std::uint16_t table) const;
    void add_report(const Record& record, std::uint32_t well, std::uint16_t table);
    void add_beside(Amendments::Report& report, const Record& record, std::uint32_t well, std::uint16_t table);
    void add_original(Amendments::Report& report, Record record, std::uint32_t well, std::uint16_t table);
    void add_amendment(Amendments::Report& report, const Record& record, std::uint32_t well, std::uint16_t table);
    void set_aside_amended(const Amendments::Report& old, const Record& record, std::uint32_t by_row);
    bool add_production(const Record& record, std::uint32_t well, std::uint16_t table);
    [[nodiscard]] bool is_repeat(const Record& record, std::uint32_t well, std::uint16_t table);
    void add_volumes(const Record& record, std::uint32_t well, std::uint16_t table);
    void add_months(const Record& record, std::uint32_t well);
    void describe_new_well(const Record& record, std::uint32_t index);
    void merge_labels(const Record& record, Well& well);
    void merge_position(const Record& record, std::uint32_t index, std::uint16_t table);
    void merge_attributes(const Record& record, std::uint32_t index);
    void merge_drilling(const Record& record, std::uint32_t index, std::uint16_t table);
    void merge_label(Label& label, std::string_view text);
    void finish_well(std::uint32_t index);
    void report_conflicts(std::uint32_t index);
    void report_shifts();
    void add_original_holes();
    void add_sidetrack(const Wellbore& bore);

    const Plan& m_plan;
    bool m_keep_months;
    std::vector<bool> m_describes;  // by table
    bool m_any_describes = false;
    Well m_blank;  // a copy is quicker than clearing its bytes
    WellSet m_set;
    PoolFiller m_ids{m_set.ids};
    std::vector<Pending> m_pending;
    ByWell<MonthlyVolumes> m_months{m_set.months};
    ByWell<MonthlyFlaring> m_flaring_months{m_set.flaring_months};
    std::map<std::pair<std::uint32_t, std::uint8_t>, Wellbore> m_sidetracks;
    StringPool m_aliases;
    std::vector<std::uint32_t> m_alias_wells;
    std::set<std::pair<std::uint32_t, std::uint32_t>> m_shared_aliases;  // an alias of several wells, and each of them
    LeaseBook m_leases;
    ReportCalendar m_calendar;
    std::vector<int> m_stated_states;  // by table
    /// The rows for a whole year, where some table has rows for months.
    struct YearRows {
        Volumes volumes;
        double flared = 0;
        std::uint32_t row = 0;
        std::uint16_t table = 0;
    };
    bool m_any_months = false;
    std::set<std::uint32_t> m_amended_wells;  // whose reports may lie in two years' files
    bool m_matches_reports = false;           // every table marks amendments
    std::unordered_map<std::uint32_t, YearRows> m_year_rows;
    std::set<std::uint32_t> m_spanning;  // the wells that have both
    std::unordered_set<std::uint64_t> m_flaring_rows;
    Finding m_restated;  // the first of this table's rows that differ from an earlier one only in their volumes
    std::size_t m_restated_rows = 0;
    Finding m_echoed;  // likewise of those that have an earlier one's volumes, with the volumes of all of them
    std::size_t m_echoed_rows = 0;
    /// The rows that say "total" in place of a formation, by well. Their texts are cleared.
    std::map<std::uint32_t, std::vector<std::pair<Record, std::uint16_t>>> m_subtotals;
    /// The latest repeated rows of this table, between which no row has counted. They share one finding.
    struct RepeatedRun {
        std::size_t finding = 0;
        std::size_t rows = 0;
        std::size_t runs = 0;  // in the table so far
    };
    RepeatedRun m_repeated;
    AbsentStates m_absent;
    Repeats m_repeats;
    Amendments m_amendments;
    Tallies m_tallies;
    std::size_t m_last_row = 0;  // of this table so far
};

}  // namespace wellgrid
