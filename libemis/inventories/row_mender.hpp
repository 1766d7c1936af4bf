#pragma once

#include "inventories/months.hpp"
#include "wellgrid/finding.hpp"
#include "wellgrid/string_pool.hpp"

namespace wellgrid {

inline constexpr FindingKind row_without_tons{"row with no annual and no monthly value", Notice::warned};
inline constexpr FindingKind months_not_the_year{"months that do not add up to the year", Notice::warned};
inline constexpr FindingKind year_from_months{"annual value taken from the months"};
inline constexpr FindingKind text_changed_for_smoke{"text that SMOKE cannot read"};
inline constexpr FindingKind sum_of_pollutants{"sum of other pollutants"};
inline constexpr FindingKind repeated_source{"source and pollutant that stand twice", Notice::warned};

/// What a row of someone's inventory states.
struct StatedRow {
    Fips region;  ///< under the outlines' code for it, and with the country's digit
    double tons = 0;
    std::optional<Months> shares;  ///< of the year; empty if the row has no tons by month
};

/// Makes the rows of someone's inventory, county or point, fit for SMOKE. It changes a cell only where SMOKE would
/// misread it, and gives a finding wherever a value or a text changes.
class RowMender {
public:
    RowMender(const CountyMap& outlines, Findings& findings) : m_outlines{outlines}, m_findings{findings} {}

    StatedRow mend(Ff10Record& row);

private:
    Fips mend_region(Ff10Record& row);
    void mend_codes(Ff10Record& row);
    void mend_tons(Ff10Record& row, StatedRow& stated);
    void mend_text(Ff10Record& row);

    const CountyMap& m_outlines;
    Findings& m_findings;
    std::pair<Fips, Fips> m_latest;    // the last row's county, and its code in the outlines
    StringPool m_spellings;            // of pollutants
    std::vector<std::string> m_codes;  // FF10's for each of them
};

}  // namespace wellgrid
