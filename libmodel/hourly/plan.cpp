#include "hourly/plan.hpp"

#include <fmt/core.h>

#include <numeric>

#include "files/files.hpp"
#include "files/sha256.hpp"
#include "inventories/smoke_text.hpp"
#include "placing/plane_position.hpp"
#include "rules/smoke_grids.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// One pollutant of one source, with all that the set says of it.
struct Item {
    std::size_t sector = 0;
    std::size_t source = 0;
    const Emitted* emitted = nullptr;
    std::size_t footprint = 0;
    int blend = SectorSpeciation::none;
    std::size_t schedule = 0;
    bool is_elevated = false;
    bool is_on_grid = false;  ///< in any month

    [[nodiscard]] double tons() const { return emitted->periods != 0 ? 1 : emitted->tons; }
};

/// `wellgrid run` puts GCNTL beside the base year, and the year that it leads to in a folder of that year's name.
bool leads_to_own_set(const std::filesystem::path& gcntl) {
    const auto words = words_of(first_text(gcntl).substr(0, 24));
    return words.size() > 2 && words[0] == "projection" &&
           std::filesystem::exists(gcntl.parent_path() / words[2] / "smoke.sh");
}

std::vector<std::string> warnings_of(const SetAsRead& set, const SmokeInputs& inputs) {
    std::vector<std::string> warnings;
    if (file_of(inputs, "GCNTL") != nullptr) {
        warnings.emplace_back(
            "these are the base year's emissions. GCNTL is not applied; the future year has a set of its own.");
    }
    if (const std::string month = setting_of(inputs, "SMKINVEN_MONTH"); !means_any(month)) {
        warnings.push_back(
            fmt::format("each day gets its own month's values, where SMOKE with SMKINVEN_MONTH={0} gives every day "
                        "those of month {0}.",
                        month));
    }
    if (file_of(inputs, "HOLIDAYS") == nullptr) {
        warnings.emplace_back("the set has no HOLIDAYS, so no day is a holiday.");
    }
    if (!set.sectors[1].sources.empty() && file_of(inputs, "PELVCONFIG") == nullptr) {
        warnings.emplace_back("the set has no PELVCONFIG, so every stack joins the surface layer.");
    }
    return warnings;
}

void refuse_unless_supported(const SetAsRead& set, const SmokeInputs& inputs) {
    if (set.sectors[0].sources.empty() && set.sectors[1].sources.empty()) {
        throw InputError{"the set has no inventory",
                         fmt::format("Give one with {} or PTINV=PATH; `wellgrid run` makes a whole set.",
                                     setting_entry("logical_file", "ARINV", "PATH"))};
    }
    auto lacking = files_lacking(inputs, set.sectors);
    // Without these three, codes keep their usual names, no day is a holiday, and missing stack values stay missing.
    std::erase_if(lacking, [](const std::string& name) {
        return has(std::array{"INVTABLE", "HOLIDAYS", "PSTK"}, name);
    });
    if (!lacking.empty()) {
        throw InputError{
            "the set has no " + join(lacking),
            fmt::format("Add yours with {}, or make the set again with `wellgrid run`, which writes them all.",
                        setting_entry("logical_file", "NAME", "PATH"))};
    }
    std::string reasons;
    for (const Problem& problem : set.unsupported) {
        reasons += fmt::format("\n  {}{}", problem.place.file.empty() ? "" : problem.place.text() + ": ", problem.text);
    }
    if (const auto* gcntl = file_of(inputs, "GCNTL"); gcntl != nullptr && !leads_to_own_set(*gcntl)) {
        reasons += fmt::format("\n  {}: GCNTL; apply it first with `wellgrid forecast`, or leave it out with {}",
                               gcntl->string(), setting_entry("logical_file", "GCNTL", "NONE"));
    }
    if (!reasons.empty()) {
        throw InputError{"the set holds what `wellgrid hourly` does not support:" + reasons,
                         "Take that out, or run SMOKE itself on the set."};
    }
}

const SectorPlaces& places_of(const SetAsRead& set, std::size_t sector, std::size_t month) {
    const GriddedSectors& gridded = set.grids.front();
    return sector == 0 && !gridded.by_month.empty() ? gridded.by_month[month] : gridded.places.at(sector);
}

const Footprint& footprint_of(const SetAsRead& set, std::size_t sector, std::size_t source, std::size_t month = 0) {
    const SectorPlaces& places = places_of(set, sector, month);
    return places.footprints[places.of_source[source]];
}

/// Lists every pollutant of every source that has tons, and adds each schedule that is new to `schedules`.
std::vector<Item> items_of(const SetAsRead& set, const HourlyPlan& plan, std::vector<Schedule>& schedules) {
    std::vector<Item> items;
    std::map<Schedule, std::size_t> numbers;
    for (std::size_t s = 0; s < set.sectors.size(); ++s) {
        std::size_t next = 0;
        for (std::size_t i = 0; i < set.sectors.at(s).sources.size(); ++i) {
            const AuditedSource& source = set.sectors.at(s).sources[i];
            const bool is_elevated = plan.format != ModelFormat::hemco && source.point && set.elevated[i] &&
                                     footprint_of(set, s, i).on_grid > 0;
            bool is_on_grid = false;
            for (std::size_t month = 0; month < 12; ++month) {
                is_on_grid = is_on_grid || !footprint_of(set, s, i, month).cells.empty();
            }
            for (const Emitted& emitted : source.emitted) {
                const Schedule schedule{s, plan.timing.at(s).of_emitted(next), set.costcy.clock_of(source.region),
                                        emitted.periods};
                const int blend = plan.speciation.at(s).of_emitted[next++];
                if (emitted.tons == 0 && emitted.periods == 0) { continue; }
                const auto [known, is_new] = numbers.try_emplace(schedule, schedules.size());
                if (is_new) { schedules.push_back(schedule); }
                items.push_back({s, i, &emitted, set.grids.front().places.at(s).of_source[i], blend, known->second,
                                 is_elevated, is_on_grid});
            }
        }
    }
    return items;
}

/// The species in the order of SMOKE's program Smkmerge: by the pollutant that first gives each, and then by name. A
/// sector that lies wholly off the grid does not get as far as Smkmerge, so its species are left out.
std::vector<Species> species_of(const SetAsRead& set, const HourlyPlan& plan, std::size_t first_sector) {
    std::vector<Species> all;
    for (std::size_t s = 0; s < set.sectors.size(); ++s) {
        const auto& footprints = set.grids.front().places.at(s).footprints;
        if (std::none_of(footprints.begin(), footprints.end(), [](const Footprint& f) { return f.on_grid > 0; })) {
            continue;
        }
        for (const Species& species : plan.speciation.at(s).species) {
            if (std::none_of(all.begin(), all.end(),
                             [&](const Species& known) { return known.name == species.name; })) {
                all.push_back(species);
            }
        }
    }
    const auto rank = [&](const Species& species) {
        return std::pair{std::find(set.pollutants.begin(), set.pollutants.end(), species.first_pollutant),
                         std::string_view{species.name}};
    };
    std::sort(all.begin(), all.end(), [&](const Species& a, const Species& b) { return rank(a) < rank(b); });
    std::erase_if(all, [&](const Species& species) {
        const auto& own = plan.speciation.at(first_sector).species;
        return first_sector > 0 &&
               std::none_of(own.begin(), own.end(), [&](const Species& s) { return s.name == species.name; });
    });
    return all;
}

/// The elevated point sources' numbers, in Smkinven's order: by county, then by identifiers that are aligned right.
std::vector<std::size_t> elevated_sources(const SetAsRead& set) {
    std::map<std::string, std::size_t> by_key;
    for (std::size_t i = 0; i < set.elevated.size(); ++i) {
        const AuditedSource& source = set.sectors[1].sources[i];
        if (!set.elevated[i] || !source.point || footprint_of(set, 1, i).on_grid == 0) { continue; }
        std::string key = fmt::format("{:06}", source.region);
        for (const std::string& id : source.point->ids) { key += fmt::format("{:>20.20}", id); }
        by_key[key + fmt::format("{:0>20}", source.scc)] = i;
    }
    std::vector<std::size_t> numbers;
    numbers.reserve(by_key.size());
    for (const auto& [key, number] : by_key) { numbers.push_back(number); }
    return numbers;
}

std::vector<ElevatedStack> stacks_of(const SetAsRead& set, const std::vector<std::size_t>& sources) {
    const Grid& grid = set.grids.front().grid;
    const Projector projector{grid};
    std::vector<ElevatedStack> stacks;
    for (const std::size_t i : sources) {
        const AuditedSource& source = set.sectors[1].sources[i];
        const AuditedPoint point = source.point.value_or(AuditedPoint{});
        if (std::min({point.stack.height, point.stack.diameter, point.stack.temperature, point.stack.velocity}) <= 0) {
            throw InputError{
                source.place, "this elevated source lacks a stack value, which the model needs",
                fmt::format("Give it, or give the defaults with {}.", setting_entry("logical_file", "PSTK", "PATH"))};
        }
        std::array in_plane{point.position};
        projector.to_plane(in_plane);
        stacks.push_back(
            {source.region, point.position, in_plane[0], grid.cell_at(in_plane[0]).value_or(Cell{}), point.stack});
    }
    return stacks;
}

/// The fractions are rounded to single precision, in which SMOKE keeps its own gridding matrix.
GriddingMatrix single_precision_matrix(std::vector<std::vector<CellWeight>> footprints) {
    std::vector<GriddingMatrix::Group> groups;
    for (std::vector<CellWeight>& cells : footprints) {
        for (CellWeight& cell : cells) { cell.weight = static_cast<float>(cell.weight); }
        groups.push_back({cells});
    }
    return GriddingMatrix{groups};
}

/// Fills a layer that has only its species and months. `cells_of` gives an item's positions in it, with their
/// fractions.
EmissionLayer layer_of(const std::vector<Item>& items, bool of_elevated, EmissionLayer layer, const HourlyPlan& plan,
                       const std::function<std::vector<CellWeight>(const Item&, std::size_t month)>& cells_of) {
    std::array<std::vector<std::size_t>, 2> in_layer;  // by sector, then by the sector's number of the species
    for (std::size_t s = 0; s < in_layer.size(); ++s) {
        for (const Species& own : plan.speciation.at(s).species) {
            const auto is_same = [&](const Species& other) { return other.name == own.name; };
            in_layer.at(s).push_back(static_cast<std::size_t>(
                std::find_if(layer.species.begin(), layer.species.end(), is_same) - layer.species.begin()));
        }
    }
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> groups;  // by sector and footprint
    std::vector<const Item*> firsts;                                    // by group
    for (const Item& item : items) {
        if (item.is_elevated != of_elevated || item.blend == SectorSpeciation::none || !item.is_on_grid) { continue; }
        const auto [known, is_new] = groups.try_emplace({item.sector, item.footprint}, layer.groups.size());
        if (is_new) {
            layer.groups.emplace_back();
            firsts.push_back(&item);
        }
        EmissionLayer::Group& group = layer.groups[known->second];
        auto term =
            std::find_if(group.terms.begin(), group.terms.end(), [&](auto& t) { return t.schedule == item.schedule; });
        if (term == group.terms.end()) {
            term = group.terms.insert(term, {item.schedule, std::vector<double>(layer.species.size())});
        }
        for (const SpeciesYield& yield : plan.speciation.at(item.sector).blends[static_cast<std::size_t>(item.blend)]) {
            term->yearly.at(in_layer.at(item.sector)[yield.species]) +=
                item.tons() * grams_per_short_ton * yield.amount;
        }
    }
    std::vector<std::vector<CellWeight>> footprints;
    for (std::size_t month = 0; month < layer.months; ++month) {
        for (const Item* item : firsts) { footprints.push_back(cells_of(*item, month)); }
    }
    layer.matrix = single_precision_matrix(std::move(footprints));
    layer.positions = layer.matrix.cells();
    return layer;
}

/// For each footprint of a sector, the share that lies in the grid's outermost cells.
std::vector<double> outer_shares(const SectorPlaces& places, const Grid& grid) {
    std::vector<double> shares;
    for (const Footprint& footprint : places.footprints) {
        double& share = shares.emplace_back();
        for (const auto& [number, weight] : footprint.cells) {
            const Cell cell = grid.cell_numbered(number);
            share +=
                cell.column == 1 || cell.column == grid.columns || cell.row == 1 || cell.row == grid.rows ? weight : 0;
        }
    }
    return shares;
}

/// CAMx keeps the outer ring of its grid for the boundary, and drops what is emitted there.
std::vector<YearlyTons> tons_of(const std::vector<Item>& items, const SetAsRead& set, std::size_t month,
                                bool loses_outer_ring) {
    const GriddedSectors& gridded = set.grids.front();
    const std::array outer{outer_shares(places_of(set, 0, month), gridded.grid),
                           outer_shares(gridded.places[1], gridded.grid)};
    std::map<std::tuple<std::string_view, int, std::size_t>, Fate> sums;
    for (const Item& item : items) {
        Fate& fate = sums[{item.emitted->code(), item.blend, item.schedule}];
        const double ring =
            loses_outer_ring ? outer.at(item.sector)[places_of(set, item.sector, month).of_source[item.source]] : 0;
        const double on_grid = std::clamp(footprint_of(set, item.sector, item.source, month).on_grid - ring, 0.0, 1.0);
        fate.outer_ring += item.tons() * ring;
        fate.off_grid += on_grid > 1 - 1e-12 ? 0 : item.tons() * (1 - on_grid);
        (item.blend == SectorSpeciation::none ? fate.no_profile : (item.is_elevated ? fate.elevated : fate.surface)) +=
            item.tons() * on_grid;
    }
    std::vector<YearlyTons> tons;
    tons.reserve(sums.size());
    for (const auto& [key, fate] : sums) {
        tons.push_back({std::string{std::get<0>(key)}, std::get<1>(key), std::get<2>(key), fate});
    }
    return tons;
}

/// The grid as the user gave it, if the set keeps that beside a GRIDDESC that has the same cells in SMOKE's form.
Grid models_grid_of(const Grid& grid, const SmokeInputs& inputs) {
    const auto file = inputs.files.at("GRIDDESC").parent_path() / models_griddesc;
    for (Grid given : std::filesystem::exists(file) ? read_grids(file) : std::vector<Grid>{}) {
        given.earth_radius = grid.earth_radius;
        if (given.name != grid.name || given.columns != grid.columns || given.rows != grid.rows) { continue; }
        std::array corners{given.origin, given.corner(given.columns, given.rows)};
        Projector{given}.to_degrees(corners);
        Projector{grid}.to_plane(corners);
        const auto is_near = [&](Point a, Point b) {
            return std::hypot(a.x - b.x, a.y - b.y) < 1e-4 * grid.cell_width;
        };
        if (is_near(corners[0], grid.origin) && is_near(corners[1], grid.corner(grid.columns, grid.rows))) {
            return given;
        }
    }
    return grid;
}

template <typename Value>
void add_bytes(Sha256& hash, const std::vector<Value>& values) {
    hash.add(std::to_string(values.size()) + ':');
    hash.add({static_cast<const char*>(static_cast<const void*>(values.data())), values.size() * sizeof(Value)});
}

void add_periods(Sha256& hash, const Periods& periods) {
    const Months months = periods.monthly.value_or(Months{-1});
    add_bytes(hash, std::vector(months.begin(), months.end()));
    hash.add(fmt::format("{} {}", periods.annual, periods.daily.size()));
    for (const auto* rows : {&periods.daily, &periods.hourly}) {
        for (const Stretch& row : *rows) {
            hash.add(std::to_string(row.first_hour) + ' ');
            add_bytes(hash, row.tons);
        }
    }
}

/// A CellWeight has padding, whose bytes could be anything, so the row is packed first.
void add_matrix_row(Sha256& hash, std::span<const CellWeight> row) {
    std::vector<std::pair<std::uint32_t, float>> packed;
    for (const auto& [column, fraction] : row) { packed.emplace_back(column, static_cast<float>(fraction)); }
    add_bytes(hash, packed);
}

}  // namespace

void Fate::add(const Fate& more, double factor) {
    off_grid += more.off_grid * factor;
    no_profile += more.no_profile * factor;
    surface += more.surface * factor;
    elevated += more.elevated * factor;
    outer_ring += more.outer_ring * factor;
}

std::vector<double> HourlyPlan::shares_in(int day_number, int hour) const {
    std::map<CountyClock, LocalHour> hours;
    std::vector<double> shares;
    shares.reserve(schedules.size());
    const Date file_day = date_of(day_number);
    for (const auto& [sector, profiles, clock, own] : schedules) {
        const auto [known, is_new] = hours.try_emplace(clock);
        if (is_new) { known->second = local_hour(day_number, hour, clock, calendar); }
        shares.push_back(own == 0 ? timing.at(sector).share_in(profiles, known->second)
                                  : timing.at(sector).tons_in((*periods.at(sector))[own], profiles, known->second,
                                                              day_number * 24 + hour, file_day));
    }
    return shares;
}

std::string HourlyPlan::digest() const {
    Sha256 hash;
    hash.add(fmt::format("{} {} {} {}\n", griddesc_text({&grid, 1}), year, calendar.output_zone, calendar.local_days));
    if (format != ModelFormat::cmaq) {
        hash.add(fmt::format("{} {}", static_cast<int>(format), griddesc_text({&models_grid, 1})));
    }
    for (const auto& [day, weekday] : calendar.holidays) { hash.add(fmt::format("{} {}\n", day, weekday)); }
    for (const SectorTiming& of_sector : timing) {
        for (const TemporalProfile& profile : of_sector.profiles) { add_bytes(hash, profile.factors); }
    }
    for (const auto& [sector, profiles, clock, own] : schedules) {
        if (own != 0) { add_periods(hash, (*periods.at(sector))[own]); }
        hash.add(fmt::format("{} {} {}\n", sector, clock.hours_behind_utc, clock.saves_daylight));
        add_bytes(hash, std::vector(profiles.profiles.begin(), profiles.profiles.end()));
    }
    for (const EmissionLayer* layer : {&surface, &elevated}) {
        for (const Species& species : layer->species) {
            hash.add(fmt::format("{} {}\n", species.name, species.in_moles));
        }
        add_bytes(hash, layer->positions);
        for (std::size_t g = 0; g < layer->groups.size(); ++g) {
            for (std::size_t month = 0; month < layer->months; ++month) {
                add_matrix_row(hash, layer->matrix.row(month * layer->groups.size() + g));
            }
            for (const auto& [schedule, yearly] : layer->groups[g].terms) {
                hash.add(std::to_string(schedule) + ' ');
                add_bytes(hash, yearly);
            }
        }
    }
    for (const auto& [region, degrees, in_plane, cell, stack] : stacks) {
        add_bytes(hash, std::vector<double>{static_cast<double>(region), degrees.x, degrees.y, in_plane.x, in_plane.y,
                                            stack.height, stack.diameter, stack.temperature, stack.velocity});
    }
    return hash.finish();
}

HourlyPlan plan_hours(const SetAsRead& set, const SmokeInputs& inputs, ModelFormat format) {
    refuse_unless_supported(set, inputs);
    HourlyPlan plan{
        set.grids.front().grid,
        std::max(set.sectors[0].year, set.sectors[1].year),
        {set.holidays, signed_number(setting_of(inputs, "OUTZONE")).value_or(0), is_on(inputs, "ZONE4WM", true)}};
    plan.format = format;
    plan.models_grid = models_grid_of(plan.grid, inputs);
    for (std::size_t s = 0; s < set.sectors.size(); ++s) {
        for (const auto& [whole, parts] : set.sectors.at(s).parts) {
            plan.parts[whole].insert(parts.begin(), parts.end());
        }
        plan.periods.at(s) = set.sectors.at(s).periods;
        plan.timing.at(s) = set.timing.at(s).value_or(SectorTiming{});
        plan.speciation.at(s) = set.speciation.at(s).value_or(SectorSpeciation{});
    }
    const std::vector<Item> items = items_of(set, plan, plan.schedules);
    const std::size_t months = std::max<std::size_t>(1, set.grids.front().by_month.size());
    plan.surface = layer_of(items, false, {.species = species_of(set, plan, 0), .months = months}, plan,
                            [&](const Item& item, std::size_t month) {
                                std::vector<CellWeight> cells =
                                    footprint_of(set, item.sector, item.source, month).cells;
                                for (CellWeight& cell : cells) {
                                    cell.cell = plane_position(plan.grid, plan.grid.cell_numbered(cell.cell));
                                }
                                return cells;
                            });
    const std::vector<std::size_t> elevated =
        format == ModelFormat::hemco ? std::vector<std::size_t>{} : elevated_sources(set);
    std::vector<std::uint32_t> rows(set.elevated.size());
    for (std::uint32_t row = 0; row < elevated.size(); ++row) { rows[elevated[row]] = row; }
    plan.stacks = stacks_of(set, elevated);
    plan.elevated = layer_of(items, true, {species_of(set, plan, 1)}, plan, [&](const Item& item, std::size_t) {
        return std::vector<CellWeight>{{rows[item.source], 1}};
    });
    for (std::size_t month = 0; month < months; ++month) {
        plan.tons.push_back(tons_of(items, set, month, format == ModelFormat::camx));
    }
    plan.warnings = warnings_of(set, inputs);
    return plan;
}

}  // namespace wellgrid
