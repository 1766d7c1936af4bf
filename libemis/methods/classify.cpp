#include <fmt/core.h>

#include "machine/parallel.hpp"
#include "methods/by_county.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"
#include "wellgrid/method.hpp"

namespace wellgrid {
namespace {

constexpr FindingKind cbm_by_formation{"CBM by formation"};
constexpr FindingKind producing_service_well{"production at a service well"};
constexpr FindingKind unclassed_well{"well of no class"};
constexpr FindingKind unclassed_completion{"completion of no class", Notice::warned};

class Classes {
public:
    explicit Classes(const FactorSection& section) : m_gas_oil_ratio{section["gas_oil_ratio"]} {
        for (const auto& name : section.find("cbm_formations")->words) {
            if (!fold(name).empty()) { m_coals.push_back(fold(name)); }
        }
    }

    bool is_coal(Label label, const StringPool& labels) {
        if (label == 0) { return false; }
        const auto [known, is_new] = m_is_coal.try_emplace(label);
        if (is_new) {
            const std::string name = fold(labels[label]);
            known->second = std::any_of(m_coals.begin(), m_coals.end(),
                                        [&](const std::string& coal) { return contains(name, coal); });
        }
        return known->second;
    }

    [[nodiscard]] WellType by_ratio(const Volumes& produced) const {
        if (produced.oil <= 0 && produced.gas <= 0) { return WellType::unstated; }
        return produced.gas > 0 && produced.gas >= m_gas_oil_ratio * produced.oil ? WellType::gas : WellType::oil;
    }

private:
    double m_gas_oil_ratio;
    std::vector<std::string> m_coals;
    std::map<Label, bool> m_is_coal;
};

void classify(WellSet& wells, std::size_t first, std::size_t end, const Factors& factors, Findings& findings) {
    ByCounty<Classes> by_county;
    for (std::size_t index = first; index < end; ++index) {
        Well& well = wells.wells[index];
        const bool may_be_coal =
            well.type == WellType::unstated || (well.type == WellType::gas && (well.formation != 0 || well.field != 0));
        if (may_be_coal) {
            Classes& classes =
                by_county.get(well.county, [&] { return Classes{factors.section("well_classes", well.county)}; });
            if (classes.is_coal(well.formation, wells.labels) || classes.is_coal(well.field, wells.labels)) {
                if (well.type == WellType::gas) {
                    findings.push_back(wells.finding(index, Action::changed, cbm_by_formation,
                                                     "it is listed as a gas well, but produces from a coal"));
                }
                well.type = WellType::cbm;
            } else if (well.type == WellType::unstated) {
                well.type = classes.by_ratio(well.produced);
            }
        }
        if (well.type == WellType::other && well.producing() && well.county) {
            findings.push_back(wells.finding(index, Action::noted, producing_service_well,
                                             fmt::format("its type is neither oil, gas nor CBM, so it gets no wellhead "
                                                         "sources ({} changes that); its gas still counts",
                                                         setting_entry("type_code", "CODE", "oil"))));
        }
        if (well.type == WellType::unstated && well.county && well.completion.year == wells.year) {
            findings.push_back(wells.finding(index, Action::noted, unclassed_completion,
                                             "it has no type and no volumes to class it by, so its completion and "
                                             "fracturing are left out; add a column or a file that gives its type"));
        } else if (well.type == WellType::unstated && well.county && well.withheld) {
            findings.push_back(
                wells.finding(index, Action::noted, unclassed_well,
                              "it has no type and no volumes to class it by, so it gets no wellhead sources"));
        }
    }
}

}  // namespace

void classify_wells(WellSet& wells, const Factors& factors) {
    const auto work = [&](std::size_t first, std::size_t end, Findings& findings) {
        classify(wells, first, end, factors, findings);
    };
    append_parts(by_stretches<Findings>(wells.wells.size(), work), wells.findings);
}

}  // namespace wellgrid
