// Wells as weighted points.
#include <fmt/core.h>

#include <array>
#include <functional>
#include <utility>

#include "expressions/expression.hpp"
#include "machine/memory.hpp"
#include "machine/parallel.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"
#include "weights/weights.hpp"

namespace wellgrid {
namespace {

using Wells = std::span<const Well>;

template <typename Get>
Values numbers(Wells wells, const Get& get) {
    Values values{std::vector<double>(wells.size())};
    for (std::size_t i = 0; i < wells.size(); ++i) { values.numbers[i] = static_cast<double>(get(wells[i])); }
    return values;
}

template <typename Get>
Values texts(Wells wells, const Get& get, Values::Type type = Values::Type::text) {
    Values values{.type = type};
    for (const Well& well : wells) {
        values.texts.push_back(get(well));
        values.numbers.push_back(parse_number(values.texts.back()).value_or(NAN));
    }
    return values;
}

/// Like Fips::text, but it stays valid.
std::string_view five_digits(Fips county) {
    static const std::string all = [] {
        std::string text;
        for (std::uint32_t code = 0; code < Fips::codes; ++code) { text += Fips{code}.text(); }
        return text;
    }();
    return std::string_view{all}.substr(5 * std::size_t{county.code}, 5);
}

struct WellColumn {
    std::string_view name;
    Values (*read)(Wells wells, const WellSet& set);  ///< null for the one that needs the outlines
    bool is_sum = false;                              ///< over the wells that a record stands for
};

template <WellType Type>
Values is_type(Wells wells, const WellSet& /*set*/) {
    return numbers(wells, [](const Well& well) { return well.type == Type; });
}

template <Label Well::*Member>
Values label(Wells wells, const WellSet& set) {
    return texts(wells, [&](const Well& well) { return set.labels[well.*Member]; });
}

template <double Volumes::*Member>
Values volume(Wells wells, const WellSet& /*set*/) {
    return numbers(wells, [](const Well& well) { return well.produced.*Member; });
}

template <auto Member>
Values number(Wells wells, const WellSet& /*set*/) {
    return numbers(wells, [](const Well& well) { return std::invoke(Member, well); });
}

constexpr std::array<WellColumn, 22> well_columns{{
    {"oil", volume<&Volumes::oil>, true},
    {"gas", volume<&Volumes::gas>, true},
    {"water", volume<&Volumes::water>, true},
    {"flared", number<&Well::flared>, true},
    {"depth", number<&Well::depth_ft>},
    {"spuds", number<&Well::spuds>, true},
    {"feet_drilled", number<&Well::drilled_ft>, true},
    {"horizontal", number<&Well::horizontal>},
    {"producing", number<&Well::producing>},
    {"active",
     [](Wells wells, const WellSet& set) {
         return numbers(wells, [&](const Well& well) { return well.active_in(set.year); });
     }},
    {"completions",
     [](Wells wells, const WellSet& set) {
         return numbers(wells, [&](const Well& well) { return well.completion.year == set.year; });
     }},
    {"oil_well", is_type<WellType::oil>},
    {"gas_well", is_type<WellType::gas>},
    {"cbm_well", is_type<WellType::cbm>},
    {"fips",
     [](Wells wells, const WellSet&) {
         return texts(
             wells, [](const Well& well) { return five_digits(well.county); }, Values::Type::number);
     }},
    {"type",
     [](Wells wells, const WellSet&) { return texts(wells, [](const Well& well) { return name_of(well.type); }); }},
    {"formation", label<&Well::formation>},
    {"field", label<&Well::field>},
    {"operator", label<&Well::operator_name>},
    {"owner", label<&Well::owner>},
    {"tribal", number<&Well::tribal>},
    {"offshore", nullptr},
}};

std::vector<std::string> column_names() {
    std::vector<std::string> names;
    for (const auto& column : well_columns) { names.emplace_back(column.name); }
    return names;
}

const WellColumn& well_column_named(std::string_view name, const Place& at) {
    const std::string wanted = lower(name);
    const auto* column = std::find_if(well_columns.begin(), well_columns.end(),
                                      [&](const WellColumn& known) { return known.name == wanted; });
    if (column == well_columns.end()) {
        throw InputError{at, fmt::format("wells have no column {}", in_quotes(name)), suggestion(name, column_names())};
    }
    return *column;
}

/// The wells, and the outlines that they lie in. These are null where an expression is only being tried.
struct WellsOnLand {
    const WellSet& set;
    const Regions* regions = nullptr;
};

/// A well in state waters belongs to a county, but lies in no county's outline.
Values read_column(const WellColumn& column, Wells wells, WellsOnLand all) {
    if (column.read != nullptr) { return column.read(wells, all.set); }
    return numbers(wells, [&](const Well& well) {
        return well.location == Location::near_county && !all.regions->region_at({well.lon, well.lat});
    });
}

/// A record that stands for several wells weighs as that many, each with an equal part of its amounts. So an amount
/// counts once, and whatever counts wells counts them all.
std::vector<double> weights_by(const std::optional<Expression>& weight, Wells wells, WellsOnLand all, const Place& at) {
    const bool has_leases = std::any_of(wells.begin(), wells.end(), [](const Well& well) { return well.count > 1; });
    const auto count_of = [&](std::size_t i) { return std::max<double>(1, wells[i].count); };
    const auto of_one_well = [&](std::string_view name) {
        const WellColumn& column = well_column_named(name, at);
        Values values = read_column(column, wells, all);
        if (has_leases && column.is_sum) {
            for (std::size_t i = 0; i < wells.size(); ++i) { values.numbers[i] /= count_of(i); }
        }
        return values;
    };
    auto weights = weight ? weight->evaluate(wells.size(), of_one_well).numbers : std::vector<double>(wells.size(), 1);
    if (has_leases) {
        for (std::size_t i = 0; i < wells.size(); ++i) { weights[i] *= count_of(i); }
    }
    return weights;
}

class Weigher {
public:
    Weigher(const SurrogateSpec& spec, const Regions* regions) : m_spec{spec}, m_regions{regions} {
        if (spec.from != SurrogateSpec::From::wells) { return; }
        if (!spec.weight.empty() && lower(spec.weight) != "count") { m_weight.emplace(spec.weight); }
        // No column is named, so that in `type=gas` the word is a type and not the volume.
        if (!spec.where.empty()) { m_filter = Expression::filter(spec.where, {}); }
    }

    [[nodiscard]] std::vector<double> weights_of(Wells wells, const WellSet& set) const {
        const auto column = [&](std::string_view name) {
            return read_column(well_column_named(name, m_spec.place), wells, {set, m_regions});
        };
        auto weights = weights_by(m_weight, wells, {set, m_regions}, m_spec.place);
        if (m_filter) {
            const auto kept = m_filter->evaluate(wells.size(), column).numbers;
            for (std::size_t i = 0; i < kept.size(); ++i) { weights[i] = is_true(kept[i]) ? weights[i] : 0; }
        }
        if (!std::all_of(weights.begin(), weights.end(),
                         [](double weight) { return weight >= 0 && weight < HUGE_VAL; })) {
            throw InputError{m_spec.place,
                             fmt::format("the weight {} is negative or no number at a well in {}",
                                         in_quotes(m_spec.weight), wells.front().county.text()),
                             "Leave such wells out with a filter, such as where = \"oil > 0\"."};
        }
        return weights;
    }

private:
    const SurrogateSpec& m_spec;
    const Regions* m_regions;
    std::optional<Expression> m_weight;
    std::optional<Expression> m_filter;
};

/// Each region's wells, in their own order.
struct Grouping {
    std::vector<std::string> regions;
    std::vector<std::size_t> starts{0};
    std::vector<std::uint32_t> wells;
};

/// Under counties a well belongs to its own county; under other regions, to the one that it lies in.
Grouping group_wells(const SurrogateInputs& inputs, Findings& findings) {
    const WellSet& set = *inputs.wells;
    const Regions& regions = *inputs.regions;
    const bool by_county = regions.are_counties();
    std::vector<std::uint32_t> keys;  // 0 for none
    reserve_large(keys, set.wells.size());
    keys.resize(set.wells.size());
    const auto find_keys = [&](std::size_t first, std::size_t end, Findings& outside) {
        for (std::size_t i = first; i < end; ++i) {
            const Well& well = set.wells[i];
            if (inputs.takes_well && !inputs.takes_well(well)) { continue; }
            if (by_county) {
                keys[i] = well.county.code;
            } else if (const auto region =
                           well.located() || !well.county ? regions.region_at({well.lon, well.lat}) : std::nullopt) {
                keys[i] = static_cast<std::uint32_t>(*region) + 1;
            } else if (well.located() && well.active_in(set.year)) {
                outside.push_back(
                    set.finding(i, Action::set_aside, weight_in_no_region, "it lies in none of " + regions.source()));
            }
        }
    };
    append_parts(by_stretches<Findings>(keys.size(), find_keys), findings);
    std::vector<std::size_t> next(by_county ? Fips::codes : regions.size() + 1);
    for (const std::uint32_t key : keys) { ++next[key]; }
    Grouping grouping;
    for (std::uint32_t key = 1; key < next.size(); ++key) {
        if (next[key] == 0) { continue; }
        grouping.regions.push_back(by_county ? Fips{key}.text() : regions.id(key - 1));
        grouping.starts.push_back(grouping.starts.back() + next[key]);
        next[key] = grouping.starts.back() - next[key];
    }
    reserve_large(grouping.wells, grouping.starts.back());
    grouping.wells.resize(grouping.starts.back());
    for (std::uint32_t i = 0; i < keys.size(); ++i) {
        if (keys[i] != 0) { grouping.wells[next[keys[i]]++] = i; }
    }
    return grouping;
}

bool is_placed(const Well& well) { return well.located() || !well.county; }

void add_points(Wells wells, const WellSet& set, const std::vector<Weigher>& weighers, WeightedPoints& points,
                std::set<std::size_t>& unlocated) {
    const std::size_t first = points.degrees.size();
    for (std::size_t s = 0; s < weighers.size(); ++s) {
        const std::vector<double> weights = weighers[s].weights_of(wells, set);
        points.weights[s].insert(points.weights[s].end(), weights.begin(), weights.end());
    }
    points.degrees.resize(first + wells.size());
    for (std::size_t i = 0; i < wells.size(); ++i) {
        if (is_placed(wells[i])) {
            points.degrees[first + i] = {wells[i].lon, wells[i].lat};
            continue;
        }
        for (std::size_t s = 0; s < weighers.size(); ++s) {
            if (std::exchange(points.weights[s][first + i], 0) > 0) { unlocated.insert(s); }
        }
    }
}

/// A region's wells as points. Their weights are the weighers', and then their tons by SCC. A well
/// without a position weighs nothing; the numbers of the weights that it would have had go to `unlocated`.
WeightedPoints points_of(std::span<const std::uint32_t> indexes, const WellSet& set,
                         const std::vector<Weigher>& weighers, const WellEmissions& emissions, WellsMonth when,
                         std::set<std::size_t>& unlocated) {
    constexpr std::size_t together = 512;  // they stay in the cache
    WeightedPoints points;
    points.degrees.reserve(indexes.size());
    points.weights.resize(weighers.size());
    for (auto& weights : points.weights) { weights.reserve(indexes.size()); }
    std::vector<Well> wells;
    wells.reserve(std::min(together, indexes.size()));
    for (std::size_t i = 0; i < indexes.size(); ++i) {
        const bool is_of_month = when.calendar != nullptr && !weighers.empty();
        wells.push_back(is_of_month ? when.calendar->in_month(indexes[i], when.month) : set.wells[indexes[i]]);
        if (wells.size() == together || i + 1 == indexes.size()) {
            add_points(wells, set, weighers, points, unlocated);
            wells.clear();
        }
    }
    points.weigh_further = [&, indexes, when](std::size_t i, std::span<double> tons) {
        const auto share_of = [&when, well = indexes[i]](Quantity quantity) {
            return when.calendar->share(well, quantity, when.month);
        };
        when.calendar == nullptr ? emissions.tons(indexes[i], tons)
                                 : emissions.tons_of_part(indexes[i], share_of, tons);
        if (is_placed(set.wells[indexes[i]])) { return; }
        for (std::size_t scc = 0; scc < tons.size(); ++scc) {
            if (std::exchange(tons[scc], 0) > 0) { unlocated.insert(weighers.size() + scc); }
        }
    };
    return points;
}

}  // namespace

void check_well_expressions(const SurrogateSpec& spec) {
    static_cast<void>(Weigher{spec, nullptr}.weights_of({}, WellSet{}));
}

std::vector<double> weights_of_wells(const SurrogateSpec& spec, std::span<const Well> wells, const WellSet& set,
                                     const Regions& regions) {
    return Weigher{spec, &regions}.weights_of(wells, set);
}

std::vector<Weights> well_weights(const std::vector<const SurrogateSpec*>& specs, const Ground& ground,
                                  const SurrogateInputs& inputs, Findings& findings, WellsMonth when) {
    const WellSet& set = *inputs.wells;
    const Grouping grouping = group_wells(inputs, findings);
    const auto by_emissions = [](const SurrogateSpec* spec) { return spec->from == SurrogateSpec::From::emissions; };
    std::vector<Weigher> weighers;
    for (const SurrogateSpec* spec : specs) {
        if (!by_emissions(spec)) { weighers.emplace_back(*spec, inputs.regions.get()); }
    }
    const auto& sccs = inputs.well_emissions.sccs;
    const std::size_t count = weighers.size() + (weighers.size() < specs.size() ? sccs.size() : 0);
    std::vector<std::set<std::size_t>> unlocated(grouping.regions.size());
    auto sums = sum_points(grouping.regions, count, ground, [&](std::size_t region) {
        const auto indexes = std::span{grouping.wells}.subspan(grouping.starts[region],
                                                               grouping.starts[region + 1] - grouping.starts[region]);
        return points_of(indexes, set, weighers, inputs.well_emissions, when, unlocated[region]);
    });
    for (std::size_t region = 0; region < unlocated.size(); ++region) {
        for (const std::size_t s : unlocated[region]) { sums[s].unlocated.insert(grouping.regions[region]); }
    }
    std::vector<Weights> result(specs.size());
    parallel_for(specs.size(), [&](std::size_t s) {
        if (by_emissions(specs[s])) {  // several may be for one SCC, so it is copied
            const auto scc = std::find(sccs.begin(), sccs.end(), specs[s]->weight) - sccs.begin();
            result[s] = sums.at(weighers.size() + static_cast<std::size_t>(scc));
        } else {
            const auto before = std::span{specs}.first(s);
            result[s] = std::move(sums[std::count_if(before.begin(), before.end(), std::not_fn(by_emissions))]);
        }
    });
    return result;
}

}  // namespace wellgrid
