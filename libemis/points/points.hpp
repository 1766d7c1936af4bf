#pragma once

#include <functional>
#include <map>
#include <memory>

#include "inventories/months.hpp"
#include "inventories/record_values.hpp"
#include "inventories/row_mender.hpp"
#include "wellgrid/ff10.hpp"
#include "wellgrid/finding.hpp"
#include "wellgrid/inventory.hpp"

namespace wellgrid {

inline constexpr FindingKind facility_counted_elsewhere{"facility counted elsewhere"};

/// In metres, kelvin and m/s. 0 is unknown.
struct Stack {
    double height = 0;
    double diameter = 0;
    double temperature = 0;
    double velocity = 0;
};

/// SMOKE's PSTK: what stands in for a blank stack parameter.
class StackDefaults {
public:
    StackDefaults() = default;
    explicit StackDefaults(const std::filesystem::path& pstk);

    /// The record's stack in metric units, filled in and held to SMOKE's limits.
    [[nodiscard]] Stack stack_of(const Ff10Record& point) const;
    /// The row that names this SCC; all zeros if none does.
    [[nodiscard]] Stack for_scc(Fips county, const std::string& scc) const;

private:
    std::map<std::pair<std::uint32_t, std::string>, Stack> m_stacks;
};

/// Stack height plus Briggs's buoyant rise, in m, as SMOKE's Elevpoint has it.
double plume_height(Stack stack);

/// A plume above this is elevated: the top of a usual first model layer, in m.
constexpr double elevated_above = 20;
std::string pelvconfig_text();

struct PointSource {
    Emission emission;
    double lon = 0;
    double lat = 0;
    bool elevated = false;
    std::shared_ptr<const Months> months;  ///< shares of the year; null if the row has none
    DaySpan days;                          ///< those on which a rig or a completion emits; none for any other source
};

/// Throws InputError if the record has no position.
PointSource point_source_of(const Ff10Record& point, const StackDefaults& defaults);

/// Streams permitted sources from FF10 or ORL point files or plain facility tables, as FF10 point rows that SMOKE can
/// read. A facility that could not emit its state's threshold of any pollutant, in tons a year, is set aside, since
/// the county estimate covers it. The key 0 stands for every other state. `use` is also given the number of the file.
void read_permitted_sources(const std::vector<std::filesystem::path>& files, const std::map<int, double>& thresholds,
                            const CountyMap& outlines, Findings& findings,
                            const std::function<void(Ff10Record&, const StatedRow&, std::size_t file)>& use);

}  // namespace wellgrid
