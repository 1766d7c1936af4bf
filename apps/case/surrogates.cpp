#include <fmt/core.h>

#include "case/keys.hpp"
#include "case/surrogates.hpp"
#include "cli/program.hpp"
#include "sets/set_keys.hpp"
#include "tables/named_table.hpp"
#include "values/text.hpp"
#include "wellgrid/smoke_files.hpp"

namespace wellgrid {
namespace {

int code_in(const Setting& value) {
    const auto code = whole_number(value.text());
    if (!code || *code < 1 || *code > 99999999) {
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
    if (code == nullptr) { throw UsageError{"a surrogate from --weights or --weight needs its code: give --code N"}; }
    SurrogateSpec spec{
        .code = code_in(*code), .weight = settings.text_or("weight"), .where = settings.text_or("where")};
    const bool of_area = spec.weight.empty() || lower(spec.weight) == "area" || upper(spec.weight) == "NONE";
    const bool of_counties = layer != nullptr && settings.find("counties") != nullptr &&
                             std::filesystem::weakly_canonical(layer->path()) ==
                                 std::filesystem::weakly_canonical(settings.at("counties").path()) &&
                             spec.where.empty();
    if (of_area && (of_counties || (layer == nullptr && lower(spec.weight) == "area"))) {
        spec.from = SurrogateSpec::From::area;
    } else if (layer != nullptr) {
        spec.from = SurrogateSpec::From::layer;
        spec.layer = layer_source(*layer, has_wells ? "" : settings.text_or("crs"));
    } else if (!has_wells) {
        throw UsageError{"--weight needs --weights LAYER or --wells"};
    }
    const std::string subject = layer != nullptr ? spec.layer.file.stem().string()
                                                 : (spec.from == SurrogateSpec::From::area ? "County" : "Wells");
    spec.name = settings.text_or("name", trim(fmt::format("{} {}", subject, spec.weight)));
    if (set.surrogates.empty()) { set.xref.add({0, "", spec.code}); }
    if (has_wells && spec.from != SurrogateSpec::From::area) { spec.fallbacks.push_back(county_area_in(set)); }
    set.surrogates.push_back(spec);
}

}  // namespace

void take_control_variables(Setting& settings) {
    const Setting* file = settings.find("control_variables");
    if (file == nullptr) { return; }
    const std::map<std::string, const char*> keys{{"surrogatespecificationfile", "specification"},
                                                  {"shapefilecatalog", "catalog"},
                                                  {"generationcontrolfile", "generation_control"},
                                                  {"shapefiledirectory", "shapefile_folder"},
                                                  {"griddesc", "griddesc"},
                                                  {"outputgridname", "grid"},
                                                  {"denominatorthreshold", "sliver"},
                                                  {"outputpolyfile", "polygons"},
                                                  {"outputpolyattr", "polygon_id"},
                                                  {"outputfileellipsoid", "earth_radius"}};
    std::vector<Setting> implied;
    bool to_polygons = false;
    NamedTable{file->path(), {"VARIABLE", "VALUE"}}.for_each([&](const NamedTable::Record& row) {
        const auto key = keys.find(fold(row["VARIABLE"]));
        to_polygons = to_polygons || (fold(row["VARIABLE"]) == "outputfiletype" && fold(row["VALUE"]) == "polygon");
        if (key == keys.end() || row["VALUE"].empty()) { return; }
        Setting setting{key->second, row.place(), Setting::Kind::scalar, row.text("VALUE")};
        if (setting.key == "sliver") { setting.scalar = row.amount("VALUE"); }
        if (setting.key == "earth_radius") {  // +a=6370000.0,+b=6370000.0
            const std::string_view first = split(row["VALUE"], ',').front();
            setting.scalar = upper(first) == "SPHERE" ? "6370997" : std::string{first.substr(first.find('=') + 1)};
        }
        implied.push_back(setting);
    });
    for (auto& setting : implied) {
        const bool idle = to_polygons ? setting.key == "grid" : setting.key.starts_with("polygon");
        if (setting.key == "polygons" && setting.path().extension().empty()) {
            setting.scalar = setting.text() + ".shp";
        }
        if (!idle && settings.find(setting.key) == nullptr) { settings.children.push_back(setting); }
    }
}

SurrogateSet surrogate_set_of(const Setting& settings, bool has_wells) {
    const bool has_single =
        settings.find("weights") != nullptr || settings.find("weight") != nullptr || settings.find("where") != nullptr;
    SurrogateSet set{"custom"};
    if (settings.find("specification") != nullptr) {
        if (settings.find("catalog") == nullptr) { throw UsageError{"--specification needs --catalog"}; }
        set = read_epa_specification(path_of(settings, "specification"), path_of(settings, "catalog"),
                                     path_of(settings, "generation_control"), path_of(settings, "shapefile_folder"));
    } else if (const Setting* name = settings.find("set")) {
        set = read_surrogate_set(name->text().ends_with(".toml") ? name->path().string() : name->text());
    } else if (settings.find("surrogate") == nullptr &&
               (!has_single || (has_wells && settings.find("weights") != nullptr))) {
        const bool by_basin =
            settings.find("basin") != nullptr || !settings.text_or("method", "wrap").starts_with("wrap");
        set = read_surrogate_set(by_basin ? "exact" : "wrap");
    }
    add_surrogates(settings.items_of("surrogate"), set);
    if (has_single) { add_single_surrogate(settings, has_wells, set); }
    if (!has_single && single_code(settings) != nullptr) {
        throw UsageError{"--code N goes with --weights; to change one of a set's codes write --code OLD=NEW"};
    }
    for (auto& spec : settings.find("fill") != nullptr ? std::span{set.surrogates} : std::span<SurrogateSpec>{}) {
        spec.fill_every_region = settings.at("fill").one_of({"needed", "all"}) == "all";
    }
    return set;
}

void finish_set(const Setting& settings, const std::vector<std::string>& sccs, SurrogateSet& set) {
    set.add_surrogates_by_scc(sccs);
    std::vector<std::pair<std::string, int>> changes;
    const Setting* codes = settings.find("code");
    for (const auto& entry : codes != nullptr && codes->is_table() ? codes->entries() : std::span<const Setting>{}) {
        if (!entry.key.empty()) { changes.emplace_back(entry.key, code_in(entry)); }
    }
    set.change_codes(changes);
    if (settings.find("agref") == nullptr) { return; }
    set.xref = read_agref(path_of(settings, "agref"));
    set.note = "From the user's AGREF.";
    set.for_other_sccs.reset();
}

}  // namespace wellgrid
