#include "write/stated_organics.hpp"

#include <fmt/core.h>

#include "inventories/pollutants.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// The profiles that a set uses. One that is rid of some compounds has two letters after its ID, which say of which.
class Variants {
public:
    explicit Variants(const MechanismProfiles& profiles) : m_profiles{profiles} {}

    struct Variant {
        std::string id;
        MechanismProfiles::Organics organics;
    };

    const Variant& of(const std::string& base, Compounds without) {
        const auto [known, is_new] = m_variants.try_emplace({base, without});
        if (is_new) { known->second = {base + letters_for(without), m_profiles.organics(base, without)}; }
        return known->second;
    }

    void write(const std::string& pollutant, SetSpeciation& files) const {
        const std::string total = pollutant == "VOC" ? "TOG" : "NONHAPTOG";
        for (const auto& [without, letters] : m_letters) {
            files.gspro += fmt::format("# A profile whose ID ends in {} is without {:.200}.\n", letters,
                                       m_profiles.names_of(without));
        }
        files.gscnv = "#BY PROFILE\n";
        for (const auto& [key, variant] : m_variants) {
            for (const GsproRow& row : variant.organics.rows) {
                files.gspro += fmt::format("{0},{1},{2},{3:.7g},{4},{3:.7g}\n", variant.id, total, row.species,
                                           row.split, row.divisor);
            }
            files.gscnv += fmt::format("{},{},{},{:.7g}\n", pollutant, total, variant.id, variant.organics.per_voc);
        }
    }

private:
    std::string letters_for(Compounds without) {
        constexpr std::size_t letters = 26;
        if (without == 0) { return {}; }
        const std::size_t number = m_letters.size();
        if (number == letters * letters && !m_letters.contains(without)) {
            throw InputError{
                "the sources state their HAPs in more than 676 combinations",
                fmt::format("Divide the inventory, or give profiles of your own with {}.", setting_name("gspro"))};
        }
        return m_letters
            .try_emplace(without, std::string{static_cast<char>('a' + number / letters),
                                              static_cast<char>('a' + number % letters)})
            .first->second;
    }

    const MechanismProfiles& m_profiles;
    std::map<Compounds, std::string> m_letters;
    std::map<std::pair<std::string, Compounds>, Variant> m_variants;
};

void remark_on(double methane, double withheld, double lacking, Remarks& remarks) {
    if (withheld > 0) {
        remarks.notes.push_back(
            fmt::format("The model gets the method's methane alone. VOC's profiles would add {} at sources for which "
                        "it gives none.",
                        tons_in_words({{"CH4", withheld}})));
    }
    if (methane > 0) {
        remarks.notes.push_back(
            fmt::format("The model gets {} from VOC's profiles, at sources for which the inventory states none.",
                        tons_in_words({{"CH4", methane}})));
    }
    if (lacking > 0) {
        remarks.notes.push_back(
            fmt::format("The mechanism has no species for {}, which is unreactive or hardly volatile.",
                        tons_in_words({{"VOC", lacking}})));
    }
}

}  // namespace

StatedOrganics::StatedOrganics(const SmokeSet& set, const Inventory& estimated, const MechanismProfiles& profiles,
                               bool may_integrate)
    : m_profiles{profiles} {
    for (const std::string& code : set.pollutants) {
        const bool is_hap = is_within_voc(pollutant_named(code).code);
        m_compounds[code] = is_hap && !may_integrate ? 0 : profiles.compound_of(code);
        if (is_hap && m_compounds[code] != 0) { m_integrated.push_back(code); }
    }
    for (const SourceRows* rows : {&set.sources, &set.unplaced}) {
        auto latest = m_sources.end();
        for (const SourceRow& row : *rows) {
            if (latest == m_sources.end() || latest->first.first != row.county || latest->first.second != row.scc) {
                latest = m_sources.try_emplace({row.county, row.scc}).first;
            }
            add(row.pollutant, row.tons, latest->second);
        }
    }
    add_points(set);
    // A method's formaldehyde is that of some engines. It says nothing of what flares, heaters and diesels give.
    const Compounds of_exhaust = profiles.compound_of("50000");
    std::map<Fips, Source> by_county;
    for (const Emission& row : estimated) { add(row.pollutant, 0, by_county[row.county]); }
    for (const Emission& row : estimated) {
        if (row.pollutant != "VOC") { continue; }
        Source& source = m_sources[{row.county, row.scc}];
        source.implied |= by_county[row.county].stated & ~source.stated & ~of_exhaust;
        source.stated |= source.implied;
    }
    if (set.given) { find_unlike_rows(*set.given); }
}

void StatedOrganics::find_unlike_rows(const GivenInventory& given) {
    for_each_source(given, [&](std::span<const GivenRow> rows) {
        const auto is_voc = [&](const GivenRow& row) { return given.labels[row.pollutant] == "VOC"; };
        const auto with_voc = std::ranges::count_if(rows, is_voc);
        const auto is_in_some_only = [&](const GivenRow& row) {
            const auto compound = m_compounds.find(given.labels[row.pollutant]);
            return compound != m_compounds.end() && compound->second != 0 &&
                   std::ranges::count(rows, row.pollutant, &GivenRow::pollutant) < with_voc;
        };
        if (with_voc < 2 || std::ranges::none_of(rows, is_in_some_only)) { return; }
        for (const GivenRow& row : rows) { m_unlike_voc += is_voc(row) ? row.tons : 0; }
    });
}

void StatedOrganics::add(const std::string& code, double tons, Source& source) const {
    const auto compound = m_compounds.find(code);
    source.voc += code == "VOC" ? tons : 0;
    if (compound == m_compounds.end() || compound->second == 0) { return; }
    source.stated |= compound->second;
    source.haps += has(m_integrated, code) ? tons : 0;
}

/// A county's rows of GSREF serve its points of that SCC too. Where it has no county source, they are the first
/// point's.
void StatedOrganics::add_points(const SmokeSet& set) {
    for_each_point(set, [&](const PointIds& ids, const PointSource& point) {
        const Emission& emission = point.emission;
        add(emission.pollutant, emission.tons, m_points[{emission.county, emission.scc}][ids]);
    });
    for (auto& [key, points] : m_points) {
        const auto [shared, is_new] = m_sources.try_emplace(key, Source{points.begin()->second.stated});
        const Compounds usual = shared->second.stated;
        if (std::ranges::any_of(points, [&](const auto& point) { return point.second.stated != usual; })) { continue; }
        for (const auto& [ids, point] : points) {
            shared->second.voc += point.voc;
            shared->second.haps += point.haps;
        }
        points.clear();
    }
}

StatedOrganics::Source StatedOrganics::source_of(const Emission& emission) const {
    const auto found = m_sources.find({emission.county, emission.scc});
    return found == m_sources.end() ? Source{} : found->second;
}

SetSpeciation StatedOrganics::files(const Inventory& emissions,
                                    const std::function<std::string(const Emission&)>& profile_of,
                                    Remarks& remarks) const {
    const std::string pollutant = m_integrated.empty() ? "VOC" : "NONHAPVOC";
    Variants variants{m_profiles};
    double methane = 0;
    double withheld = 0;
    double lacking = 0;
    const Compounds of_methane = m_profiles.compound_of("CH4");
    std::map<std::string, double> methane_in;  // for each of VOC, by profile
    const auto choose = [&](const Emission& emission, const Source& source, double share) {
        const Variants::Variant& variant = variants.of(profile_of(emission), source.stated);
        const double rest = std::max(0.0, source.voc - source.haps) * share;
        methane += rest * variant.organics.methane_per_voc;
        if ((source.implied & of_methane) != 0) {
            const auto [known, is_new] = methane_in.try_emplace(profile_of(emission));
            if (is_new) { known->second = m_profiles.organics(known->first, 0).methane_per_voc; }
            withheld += source.voc * share * known->second;
        }
        lacking += rest * variant.organics.lacking_per_voc;
        return variant.id;
    };
    std::map<SourceKey, double> tons;
    for (const Emission& emission : emissions) { tons[{emission.county, emission.scc}] += emission.tons; }
    SetSpeciation files;
    files.gsref = gsref_rows(emissions, pollutant, [&](const Emission& emission) {
        return choose(emission, source_of(emission),
                      emission.tons > 0 ? emission.tons / tons.at({emission.county, emission.scc}) : 0);
    });
    for (const auto& [key, points] : m_points) {
        for (const auto& [ids, point] : points) {
            files.gsref += fmt::format("{},{},{},{:06},,,{}\n", key.second, choose({key.first, key.second}, point, 1),
                                       pollutant, key.first.code, point_fields(ids));
        }
    }
    variants.write(pollutant, files);
    remark_on(methane, withheld, lacking, remarks);
    if (m_unlike_voc > 0) {
        remarks.warn(
            WarningKind::setup,
            fmt::format("{} is in rows that share a county and SCC, of which only some state methane or a HAP. "
                        "They are one source to SMOKE, so the model gets no more of it than those state. State "
                        "it in all of them, or in none.",
                        tons_in_words({{"VOC", m_unlike_voc}})));
    }
    return files;
}

}  // namespace wellgrid
