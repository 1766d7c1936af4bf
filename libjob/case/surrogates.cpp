#include <fmt/core.h>

#include "agpro/codes.hpp"
#include "case/inventory.hpp"
#include "case/keys.hpp"
#include "case/surrogates.hpp"
#include "sets/set_keys.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"
#include "wellgrid/smoke_files.hpp"

namespace wellgrid {
namespace {

int code_in(const Setting& value) {
    const auto code = whole_number(value.text());
    if (!code || *code < 1 || *code > largest_surrogate_code) {
        throw InputError{value.place, fmt::format("{} is not a surrogate code", in_quotes(value.text())),
                         "Give a whole number above 0."};
    }
    return static_cast<int>(*code);
}

/// `--code N`, or `code = N`.
const Setting* single_code(const Setting& settings) {
    const Setting* code = settings.find("code");
    return code != nullptr && code->is_table() ? code->find("") : code;
}

/// From `--weights`, `--weight` and `--where`: of a layer; without one, of the wells or of the counties' area.
void add_single_surrogate(const Setting& settings, bool has_wells, SurrogateSet& set) {
    const Setting* code = single_code(settings);
    const Setting* layer = settings.find("weights");
    if (code == nullptr) {
        throw UsageError{fmt::format("a surrogate from {} or {} needs its code: give {}", setting_name("weights"),
                                     setting_name("weight"), setting_with("code", "N"))};
    }
    SurrogateSpec spec{
        .code = code_in(*code), .weight = settings.text_or("weight"), .where = settings.text_or("where")};
    const bool of_area = spec.weight.empty() || lower(spec.weight) == "area" || upper(spec.weight) == "NONE";
    const bool of_counties = layer != nullptr && settings.find("counties") != nullptr &&
                             std::filesystem::weakly_canonical(layer->path()) ==
                                 std::filesystem::weakly_canonical(settings.at("counties").path()) &&
                             spec.where.empty();
    spec.region_id = settings.text_or("weights_county");
    if (layer == nullptr && !spec.region_id.empty()) {
        throw UsageError{fmt::format("{} needs {}", setting_name("weights_county"), setting_with("weights", "LAYER"))};
    }
    if (of_area && spec.region_id.empty() && (of_counties || (layer == nullptr && lower(spec.weight) == "area"))) {
        spec.from = SurrogateSpec::From::area;
    } else if (layer != nullptr) {
        spec.from = SurrogateSpec::From::layer;
        spec.layer = layer_source(*layer, has_wells ? "" : settings.text_or("crs"));
        if (!spec.region_id.empty()) { spec.regions = spec.layer; }
    } else if (!has_wells) {
        throw UsageError{fmt::format("{} needs {} or {}", setting_name("weight"), setting_with("weights", "LAYER"),
                                     setting_name("wells"))};
    }
    const std::string subject = layer != nullptr ? spec.layer.file.stem().string()
                                                 : (spec.from == SurrogateSpec::From::area ? "County" : "Wells");
    spec.name = settings.text_or("name", trim(fmt::format("{} {}", subject, spec.weight)));
    if (set.surrogates.empty()) { set.xref.add({0, "", spec.code}); }
    if (has_wells && spec.from != SurrogateSpec::From::area) { spec.fallbacks.push_back(county_area_in(set)); }
    set.surrogates.push_back(spec);
}

EpaSetup epa_setup_of(const Setting& settings, std::span<const Target> targets) {
    if (settings.find("catalog") == nullptr) {
        throw UsageError{fmt::format("{} needs {}", setting_name("specification"), setting_name("catalog"))};
    }
    EpaSetup setup{.specification = path_of(settings, "specification"),
                   .catalog = path_of(settings, "catalog"),
                   .shapefile_folder = path_of(settings, "shapefile_folder"),
                   .earlier_folder = path_of(settings, "earlier_surrogates"),
                   .targets = targets};
    if (settings.find("generate") == nullptr) { setup.generation_control = path_of(settings, "generation_control"); }
    for (const Setting& list : settings.items_of("generate")) {
        const std::string text = list.text();
        if (lower(text) == "all") { continue; }
        for (const auto code : split(text, ',')) {
            setup.codes.push_back(code_in({"generate", list.place, Setting::Kind::scalar, std::string{code}}));
        }
    }
    return setup;
}

/// `usual` is the set of a case that names none.
SurrogateSet surrogate_set_of(const Setting& settings, bool has_wells, std::span<const Target> targets,
                              const SurrogateSet& usual) {
    const bool has_single =
        settings.find("weights") != nullptr || settings.find("weight") != nullptr || settings.find("where") != nullptr;
    SurrogateSet set{"custom"};
    if (settings.find("specification") != nullptr) {
        set = read_epa_setup(epa_setup_of(settings, targets));
    } else if (const Setting* name = settings.find("set")) {
        set = read_surrogate_set(name->text().ends_with(".toml") ? name->path().string() : name->text());
    } else if (settings.find("surrogate") == nullptr &&
               (!has_single || (has_wells && settings.find("weights") != nullptr))) {
        set = usual;
    }
    add_surrogates(settings.items_of("surrogate"), set);
    if (has_single) { add_single_surrogate(settings, has_wells, set); }
    if (!has_single && single_code(settings) != nullptr) {
        throw UsageError{fmt::format("{} goes with {}; to change one of a set's codes write {}",
                                     setting_with("code", "N"), setting_name("weights"),
                                     setting_entry("code", "OLD", "NEW"))};
    }
    if (const Setting* fill = settings.find("fill")) {
        for (auto& spec : set.surrogates) { spec.fill_every_region = fill->one_of({"needed", "all"}) == "all"; }
    }
    return set;
}

std::vector<std::pair<std::string, int>> code_changes_of(const Setting& settings) {
    std::vector<std::pair<std::string, int>> changes;
    const Setting* codes = settings.find("code");
    if (codes == nullptr || !codes->is_table()) { return changes; }
    for (const auto& entry : codes->entries()) {
        if (!entry.key.empty()) { changes.emplace_back(entry.key, code_in(entry)); }
    }
    return changes;
}

}  // namespace

SurrogateSet surrogates_of(const Setting& settings, bool has_wells, bool has_sources, std::span<const Target> targets) {
    SurrogateSet set =
        surrogate_set_of(settings, has_wells, targets, read_surrogate_set(is_all_wrap(settings) ? "wrap" : "exact"));
    const auto is_own_source = [](const SurrogateSpec& spec) {
        return spec.written && spec.from != SurrogateSpec::From::wells;
    };
    if (!has_sources && std::none_of(set.surrogates.begin(), set.surrogates.end(), is_own_source)) {
        throw UsageError{fmt::format("there is nothing to weigh: give {}, {}, or a case file",
                                     setting_with("wells", "FILE..."), setting_with("weights", "LAYER"))};
    }
    set.validate();
    return set;
}

SurrogateSet surrogates_for_allocation(const Setting& settings, bool has_wells, std::span<const Target> targets) {
    SurrogateSet usual = read_surrogate_set("epa");
    for (SurrogateSpec& spec : usual.surrogates) { spec.written = false; }
    SurrogateSet set = surrogate_set_of(settings, has_wells, targets, usual);
    set.validate();
    return set;
}

PlacingCase placing_case_of(const Setting& settings) {
    PlacingCase placing{.code_changes = code_changes_of(settings),
                        .sliver = number_or(settings, "sliver", 0),
                        .normalise = is_on(settings, "normalise"),
                        .is_from_specification = settings.find("specification") != nullptr,
                        .names_set = settings.find("set") != nullptr,
                        .is_users_set = settings.text_or("set").ends_with(".toml"),
                        .platform_srgdesc = path_of(settings, "add_to_srgdesc"),
                        .platform_agref = path_of(settings, "add_to_agref")};
    if (settings.find("agref") != nullptr) { placing.own_agref = read_agref(path_of(settings, "agref")); }
    return placing;
}

}  // namespace wellgrid
