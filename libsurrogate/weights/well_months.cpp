#include "weights/well_months.hpp"

#include "profiles/dated_activity.hpp"
#include "values/text.hpp"
#include "weights/weights.hpp"

namespace wellgrid {
namespace {

/// The surrogates that follow one quantity, and the activity that waits to be weighed by them.
struct Followers {
    std::vector<const SurrogateSpec*> specs;
    std::vector<DatedActivity> activity;
    std::vector<Well> wells;  // one for each of `activity`
};

void weigh(Followers& followers, const WellSet& set, const Regions& counties, DatedWeights& dated) {
    for (const SurrogateSpec* spec : followers.specs) {
        const std::vector<double> weights = weights_of_wells(*spec, followers.wells, set, counties);
        for (std::size_t i = 0; i < weights.size(); ++i) {
            if (weights[i] == 0) { continue; }
            const DatedActivity& known = followers.activity[i];
            add_in_proportion(dated[{spec->code, followers.wells[i].county}], known.weights, weights[i] * known.part);
        }
    }
    followers.activity.clear();
    followers.wells.clear();
}

}  // namespace

std::optional<Quantity> dated_quantity_of(const SurrogateSpec& spec) {
    static const std::map<std::string, Quantity> by_column{{"oil", Quantity::oil},
                                                           {"gas", Quantity::gas},
                                                           {"water", Quantity::water},
                                                           {"flared", Quantity::flared},
                                                           {"spuds", Quantity::spuds},
                                                           {"feet_drilled", Quantity::spuds},
                                                           {"completions", Quantity::completions}};
    // A sum such as `oil + gas / 6` has no one kind of months.
    if (spec.from != SurrogateSpec::From::wells || contains(spec.weight, "+") || contains(lower(spec.weight), " or ")) {
        return std::nullopt;
    }
    const auto found = by_column.find(lower(split(spec.weight, '*').front()));
    return found == by_column.end() ? std::nullopt : std::optional{found->second};
}

bool follows_dates(const SurrogateSpec& spec) {
    const auto quantity = dated_quantity_of(spec);
    return quantity == Quantity::spuds || quantity == Quantity::completions;
}

DatedWeights dated_weights(const std::vector<const SurrogateSpec*>& specs, const WellSet& set,
                           const Regions& counties) {
    constexpr std::size_t together = 4096;
    std::map<Quantity, Followers> by_quantity;
    for (const SurrogateSpec* spec : specs) {
        if (const auto quantity = dated_quantity_of(*spec)) { by_quantity[*quantity].specs.push_back(spec); }
    }
    DatedWeights dated;
    if (by_quantity.empty()) { return dated; }
    for_each_dated_activity(set, [&](const DatedActivity& known) {
        const auto followers = by_quantity.find(known.quantity);
        if (followers == by_quantity.end() || known.part == 0 || !set.wells[known.well].located()) { return; }
        followers->second.activity.push_back(known);
        followers->second.wells.push_back(set.wells[known.well]);
        if (followers->second.wells.size() == together) { weigh(followers->second, set, counties, dated); }
    });
    for (auto& [quantity, followers] : by_quantity) { weigh(followers, set, counties, dated); }
    return dated;
}

}  // namespace wellgrid
