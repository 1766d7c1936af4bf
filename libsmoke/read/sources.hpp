#pragma once

#include <deque>
#include "points/points.hpp"
#include "read/codes.hpp"
#include "read/periods.hpp"

// The sources as SMOKE's program Smkinven hands them on to the other programs.
namespace wellgrid {

struct PollutantNames {
    std::string code;  ///< the pollutant's code in the inventory; problems report tons under it
    std::string name;  ///< the pollutant's name in INVTABLE, which SMOKE's other files use
};

struct Emitted {
    const PollutantNames* names = nullptr;  ///< in Sector::names
    double tons = 0;
    /// The place in Sector::months of the shares that its row states and SMOKE does not read; 0 if there are none.
    std::uint32_t months = 0;
    std::uint32_t periods = 0;  ///< its place in Sector::periods; 0 if the profiles alone spread it

    [[nodiscard]] const std::string& code() const { return names->code; }
    [[nodiscard]] const std::string& name() const { return names->name; }
};

struct AuditedPoint {
    std::array<std::string, 4> ids;  ///< facility, unit, release point and process
    Point position;
    Stack stack;  ///< with PSTK's values for those that are missing
};

struct AuditedSource {
    std::uint32_t region = 0;  ///< the country's digit, then the county
    std::string scc;
    std::vector<Emitted> emitted;
    std::optional<AuditedPoint> point;
    Place place;

    /// The source's county, which is blank outside the United States.
    [[nodiscard]] Fips county() const { return {region < Fips::codes ? region : 0}; }
};

/// Either the county sources or the point sources. SMOKE runs its programs separately for each sector.
struct Sector {
    bool of_points = false;
    int year = 0;
    std::vector<AuditedSource> sources;
    std::vector<std::string> pollutants;  ///< names, in INVTABLE's order
    /// The codes that SMOKE divides into others, each with those: VOC into NONHAPVOC and HAPs, PM10 into PM2.5 and PMC.
    std::map<std::string, std::set<std::string>> parts;
    bool has_industry_codes = false;
    std::vector<Months> months{Months{}};
    std::shared_ptr<std::deque<PollutantNames>> names = std::make_shared<std::deque<PollutantNames>>();
    /// The places in `sources` of each county's and each state's sources. Region 0 lists them all.
    std::map<std::uint32_t, std::vector<std::size_t>> by_region;

    std::shared_ptr<std::deque<Periods>> periods = std::make_shared<std::deque<Periods>>(1);

    [[nodiscard]] const Periods& periods_of(const Emitted& emitted) const { return (*periods)[emitted.periods]; }
    /// Returns its place.
    [[nodiscard]] std::uint32_t add_periods(Periods more) const;
    /// They are made if it has none yet.
    Periods& own_periods(Emitted& emitted) const;
    /// Adds the periods of some pollutants less others', and returns their place; 0 if none of them has any.
    [[nodiscard]] std::uint32_t add_difference(const std::vector<const Emitted*>& added,
                                               const std::vector<const Emitted*>& taken) const;

    /// The letter that begins the logical names of this sector's files, as in ATREF and PTREF.
    [[nodiscard]] std::string letter() const { return of_points ? "P" : "A"; }
};

Sector read_sector(const SmokeInputs& inputs, bool of_points, const std::optional<std::vector<InvtableRow>>& invtable,
                   const Costcy& costcy, bool with_ignored_months, ProblemLog& log);

void add_tons(TonsByPollutant& sums, const AuditedSource& source, double share = 1);
/// The tons of the sources that a row's region, SCC and pollutant could name.
TonsByPollutant tons_matching(const Sector& sector, std::string_view region = {}, std::string_view scc = {},
                              std::string_view pollutant = {});

}  // namespace wellgrid
