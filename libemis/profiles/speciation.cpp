#include <fmt/core.h>

#include <cmath>

#include "profiles/profiles.hpp"
#include "wellgrid/estimate.hpp"

namespace wellgrid {
namespace {

const std::string& profile_for(const Emission& emission, const SpeciationProfiles& profiles) {
    const auto portion = static_cast<std::size_t>(emission.portion);
    for (const std::string& key : {emission.scc, std::string{}}) {
        if (const auto found = profiles.find(key); found != profiles.end() && !found->second.at(portion).empty()) {
            return found->second.at(portion);
        }
    }
    constexpr std::array names{"process", "flare", "reboiler"};
    throw InputError{
        fmt::format("SCC {} has {} VOC, but no speciation profile for it", emission.scc, names.at(portion)),
        fmt::format("Give one as {} = \"ID\" under [speciation].", names.at(portion))};
}

}  // namespace

std::string gsref_text(const Inventory& inventory, const SpeciationProfiles& profiles, std::string_view pollutant) {
    std::map<std::pair<std::string, Fips>, std::map<std::string, double>> tons;  // by SCC and county, then profile
    for (const Emission& emission : inventory) {
        if (emission.pollutant == "VOC" && emission.tons > 0) {
            tons[{emission.scc, emission.county}][profile_for(emission, profiles)] += emission.tons;
        }
    }
    std::string text = "# SCC,profile,pollutant,region,,,,,,,,,fraction\n";
    for (const auto& [key, by_profile] : tons) {
        double all = 0;
        for (const auto& [profile, part] : by_profile) { all += part; }
        double sum = 0;
        double written = 0;
        for (const auto& [profile, part] : by_profile) {
            sum += part;
            const double running = std::round(sum / all * 1e6) / 1e6;
            if (running > written) {
                text += fmt::format("{},{},{},0{},,,,,,,,,{:.6f}\n", key.first, profile, pollutant, key.second.text(),
                                    running - written);
            }
            written = running;
        }
    }
    return text;
}

}  // namespace wellgrid
