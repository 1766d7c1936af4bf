#pragma once

#include "wellgrid/finding.hpp"

// The kinds of finding that reading well files can give.
namespace wellgrid::found {

// Tables and their columns
inline constexpr FindingKind table_not_read{"table not read", Notice::routine};
/// The user is warned of a table that was named as a file of its own, and is not needed.
inline constexpr FindingKind named_table_not_read{"table not read", Notice::warned};
/// A member of an archive or folder that may hold wells, and cannot be read.
inline constexpr FindingKind member_not_read{"table not read", Notice::warned, true};
inline constexpr FindingKind thousands_points{"points in numbers", Notice::warned};
inline constexpr FindingKind workbook_from_1904{"dates from 1904", Notice::routine};
inline constexpr FindingKind web_mercator{"Web Mercator"};
inline constexpr FindingKind volume_not_read{"volume not read", Notice::warned, true};
/// A table's casinghead gas or condensate is read, but a column that may hold the rest of its gas or oil is not.
inline constexpr FindingKind volume_read_in_part{"volume not read", Notice::warned, true};
/// Oil and gas are read from other columns, so the unread column is likely a test rate or a cumulative volume.
inline constexpr FindingKind other_volume_not_read{"volume not read", Notice::routine};
inline constexpr FindingKind no_column_for_year{"no column for the year", Notice::warned, true};
inline constexpr FindingKind part_of_year{"part of a year", Notice::explained};
inline constexpr FindingKind period_not_read{"period not read", Notice::warned};
inline constexpr FindingKind other_xml_records{"other elements with volumes", Notice::warned};
inline constexpr FindingKind doubtful_note{"title or note that doubts the volumes", Notice::warned};
inline constexpr FindingKind undated_status{"status with no date", Notice::warned};
inline constexpr FindingKind column_by_cells{"column known by its cells"};
inline constexpr FindingKind column_not_read{"column not read"};
inline constexpr FindingKind state_of_other_years{"state with production of other years only", Notice::warned};
inline constexpr FindingKind flaring_in_part{"months with no flared gas", Notice::warned};
inline constexpr FindingKind state_of_another_file{"state of another file"};

// Rows and cells
inline constexpr FindingKind row_of_text{"row of text", Notice::routine};
inline constexpr FindingKind total_row{"total row"};
inline constexpr FindingKind short_row{"short row", Notice::routine};
/// Only a table's last row is short, as a download that broke off leaves it.
inline constexpr FindingKind cut_row{"last row cut short", Notice::warned, true};
inline constexpr FindingKind word_for_value{"word in place of a value", Notice::routine};
inline constexpr FindingKind not_api_number{"not an API number"};
inline constexpr FindingKind rounded_identifier{"rounded identifier"};
inline constexpr FindingKind year_of_date{"date read as its year"};
inline constexpr FindingKind unknown_well_type{"unknown well type", Notice::warned};
inline constexpr FindingKind county_numbers{"county numbers", Notice::warned};
inline constexpr FindingKind bottom_hole_position{"bottom-hole position"};
inline constexpr FindingKind neither_yes_nor_no{"neither yes nor no"};
inline constexpr FindingKind impossible_depth{"impossible depth"};
inline constexpr FindingKind unknown_product{"unknown product"};
inline constexpr FindingKind withheld_production{"withheld production"};
inline constexpr FindingKind withheld_water{"withheld water"};
inline constexpr FindingKind withheld_flaring{"withheld flaring"};
inline constexpr FindingKind withheld_without_stand_in{"withheld production with no stand-in", Notice::warned};
inline constexpr FindingKind doubtful_volume{"doubtful volume", Notice::warned};
inline constexpr FindingKind another_year{"another year", Notice::routine};
inline constexpr FindingKind no_period{"no period"};
/// The only periods that its table states are of other years.
inline constexpr FindingKind no_period_among_others{"no period", Notice::warned};
inline constexpr FindingKind not_production{"row that is not production"};
/// The row says what became of volumes that another row gives as produced.
inline constexpr FindingKind disposition{"row that restates production"};

// Joins
inline constexpr FindingKind ambiguous_key{"ambiguous key", Notice::warned};
inline constexpr FindingKind key_in_two_states{"key that two states use", Notice::warned};
inline constexpr FindingKind wells_under_two_keys{"wells under two keys", Notice::warned};
inline constexpr FindingKind unmatched_well{"unmatched well"};
inline constexpr FindingKind repeated_row{"repeated row"};
/// Rows of one well and period that have the same volumes, and differ in another cell.
inline constexpr FindingKind same_volumes{"same volumes in unlike rows", Notice::warned};
/// Likewise, where they hold so little of the table's production that chance explains them.
inline constexpr FindingKind few_same_volumes{"same volumes in unlike rows", Notice::routine};
inline constexpr FindingKind overlapping_production{"overlapping production", Notice::warned};
inline constexpr FindingKind amended_report{"amended report", Notice::warned};
inline constexpr FindingKind replaced_report{"replaced report"};
inline constexpr FindingKind recompletion{"recompletion", Notice::routine};
inline constexpr FindingKind negative_total{"negative total"};
inline constexpr FindingKind several_positions{"several positions"};
inline constexpr FindingKind shifted_position{"positions under 120 m apart", Notice::routine};
inline constexpr FindingKind several_counties{"several counties"};
inline constexpr FindingKind several_dates{"several dates"};
inline constexpr FindingKind several_well_types{"several well types"};

// Leases
inline constexpr FindingKind lease_divided{"leases divided", Notice::explained};
inline constexpr FindingKind lease_by_count{"lease with a count of wells"};
inline constexpr FindingKind lease_without_wells{"lease with no known well", Notice::warned};
inline constexpr FindingKind lease_counts_fewer{"lease that names more wells than it counts", Notice::warned};
inline constexpr FindingKind lease_position{"position of the lease"};
inline constexpr FindingKind lease_restated{"lease that restates its wells"};
inline constexpr FindingKind leases_exceed_wells{"production by lease that no well reports", Notice::warned};
inline constexpr FindingKind leases_not_compared{"leases not compared with their wells", Notice::warned};

// Places
inline constexpr FindingKind unknown_county{"unknown county"};
inline constexpr FindingKind abbreviated_county{"abbreviated county"};
inline constexpr FindingKind county_of_other_state{"county code of another state", Notice::warned};
inline constexpr FindingKind changed_county_code{"changed county code"};
inline constexpr FindingKind county_differs_from_api{"county differs from API number"};
inline constexpr FindingKind county_outvoted{"county outvoted"};
inline constexpr FindingKind federal_waters{"federal waters", Notice::explained};
inline constexpr FindingKind county_without_outline{"county has no outline"};
inline constexpr FindingKind just_outside_county{"just outside its county", Notice::routine};
inline constexpr FindingKind position_mended{"position mended"};
inline constexpr FindingKind no_usable_position{"no usable position", Notice::explained};
inline constexpr FindingKind no_county{"no county", Notice::explained};

}  // namespace wellgrid::found
