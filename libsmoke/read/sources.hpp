#pragma once

#include "points/points.hpp"
#include "read/codes.hpp"

// Sources as Smkinven leaves them for the other programs.
namespace wellgrid {

struct Emitted {
    std::string code;  ///< the inventory's, by which tons are reported
    std::string name;  ///< INVTABLE's, by which the other files know it
    double tons = 0;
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

    /// None outside the United States.
    [[nodiscard]] Fips county() const { return {region < Fips::codes ? region : 0}; }
};

/// The county sources or the point sources. SMOKE takes each through its programs by itself.
struct Sector {
    bool of_points = false;
    int year = 0;
    std::vector<AuditedSource> sources;
    std::vector<std::string> pollutants;  ///< names, in INVTABLE's order
    bool has_industry_codes = false;
    std::map<std::uint32_t, std::vector<std::size_t>> by_region;  ///< the places in `sources`; under 0, all of them

    /// The letter with which its own files' logical names begin.
    [[nodiscard]] std::string letter() const { return of_points ? "P" : "A"; }
};

Sector read_sector(const SmokeInputs& inputs, bool of_points, const std::optional<std::vector<InvtableRow>>& invtable,
                   const Costcy& costcy, ProblemLog& log);

void add_tons(TonsByPollutant& sums, const AuditedSource& source, double share = 1);
/// The tons of the sources that a row's region, SCC and pollutant could name.
TonsByPollutant tons_matching(const Sector& sector, std::string_view region = {}, std::string_view scc = {},
                              std::string_view pollutant = {});

}  // namespace wellgrid
