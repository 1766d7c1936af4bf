// The specification, catalog and generation-control CSVs of EPA's surrogate tools.
#include <fmt/core.h>

#include <numeric>

#include "sets/set_keys.hpp"
#include "tables/named_table.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

using From = SurrogateSpec::From;

struct SpecRow {
    SurrogateSpec spec;
    std::string regions;
    std::string weights;
    std::string merge;
    std::vector<std::string> fallbacks;
};

/// `proj=lcc,+lat_1=33` and `+a=6370000.0,+b=6370000.0`, or the older words LATLON and SPHERE, as one PROJ string.
std::string crs_from(std::string_view projection, std::string_view ellipsoid) {
    if (projection.empty()) { return {}; }
    std::string crs;
    const std::string all = fmt::format("{},{}", projection, ellipsoid.empty() ? "SPHERE" : ellipsoid);
    for (const auto item : split(all, ',')) {
        for (auto term : split(item, ' ')) {
            term.remove_prefix(term.starts_with('+') ? 1 : 0);
            if (upper(term) == "LATLON") { term = "proj=longlat"; }
            if (upper(term) == "SPHERE") { term = "R=6370997"; }
            if (!term.empty()) {
                crs += fmt::format("{}+{}{}", crs.empty() ? "" : " ",
                                   contains(term, "=") || term == "no_defs" ? "" : "ellps=", term);
            }
        }
    }
    return crs;
}

SpecRow spec_row_of(const NamedTable::Record& row) {
    const double code = row.number("SURROGATE CODE");
    if (code < 1 || code > 99999999 || code != std::floor(code)) {
        row.fail("SURROGATE CODE", "this is not a surrogate code", "Give a whole number.");
    }
    SpecRow read{{.code = static_cast<int>(code),
                  .name = row.text("SURROGATE"),
                  .label = row.text("REGION"),
                  .from = From::layer,
                  .weight = row.text(row["WEIGHT FUNCTION"].empty() ? "WEIGHT ATTRIBUTE" : "WEIGHT FUNCTION"),
                  .where = row.text("FILTER FUNCTION"),
                  .fill_every_region = true,
                  .written = false,
                  .region_id = row.text("DATA ATTRIBUTE"),
                  .place = row.place()},
                 row.text("DATA SHAPEFILE"),
                 row.text("WEIGHT SHAPEFILE"),
                 row.text("MERGE FUNCTION")};
    for (const char* column :
         {"SECONDARY SURROGATE", "TERTIARY SURROGATE", "QUARTERNARY SURROGATE", "QUATERNARY SURROGATE"}) {
        if (!row[column].empty()) { read.fallbacks.push_back(row.text(column)); }
    }
    return read;
}

std::vector<SpecRow> read_spec_rows(const fs::path& file) {
    std::vector<SpecRow> rows;
    NamedTable{file, {"REGION", "SURROGATE", "SURROGATE CODE"}}.for_each(
        [&](const auto& row) { rows.push_back(spec_row_of(row)); });
    return rows;
}

struct Catalog {
    fs::path file;
    fs::path shapefile_folder;
    std::map<std::string, LayerSource> layers;  ///< by name, in lower case
};

Catalog read_catalog(const fs::path& file, const fs::path& shapefile_folder) {
    Catalog catalog{file, shapefile_folder};
    NamedTable{file, {"SHAPEFILE NAME", "DIRECTORY"}}.for_each([&](const NamedTable::Record& row) {
        const std::string_view projection = row["PROJECTION"].empty() ? row["MAP PROJECTION"] : row["PROJECTION"];
        catalog.layers[lower(row["SHAPEFILE NAME"])] = {fs::path{row["DIRECTORY"]} / row["SHAPEFILE NAME"], "",
                                                        crs_from(projection, row["ELLIPSOID"])};
    });
    return catalog;
}

/// A catalog made on another machine still works if the layers lie beside it, or in the shapefile folder.
LayerSource layer_named(const std::string& name, const Catalog& catalog, const Place& at) {
    const auto entry = catalog.layers.find(lower(name));
    if (entry == catalog.layers.end()) {
        throw InputError{at, fmt::format("the catalog has no layer {}", in_quotes(name)),
                         "Add it to " + catalog.file.string() + "."};
    }
    const LayerSource& source = entry->second;
    const fs::path beside = catalog.file.parent_path();
    for (const fs::path& stem : {beside / source.file, catalog.shapefile_folder / source.file,
                                 catalog.shapefile_folder / source.file.filename(), beside / source.file.filename()}) {
        for (const char* extension : {".shp", ".zip", ".gpkg", ".geojson", ""}) {
            if (fs::is_regular_file(stem.string() + extension)) { return {stem.string() + extension, "", source.crs}; }
        }
    }
    throw InputError{at, fmt::format("the layer {}.shp was not found", source.file.string()),
                     "Correct its DIRECTORY in " + catalog.file.string() + "."};
}

/// The places of the rows that the generation control asks for; without one, of all.
std::vector<std::size_t> rows_asked_for(const std::vector<SpecRow>& rows, const fs::path& control) {
    std::vector<std::size_t> asked(control.empty() ? rows.size() : 0);
    std::iota(asked.begin(), asked.end(), 0);
    if (control.empty()) { return asked; }
    NamedTable{control, {"REGION", "SURROGATE CODE", "GENERATE"}}.for_each([&](const NamedTable::Record& row) {
        const std::string answer = upper(row["GENERATE"]);
        if (answer == "NO" || answer == "N" || answer.empty()) { return; }
        if (answer != "YES" && answer != "Y") {
            row.fail("GENERATE", in_quotes(row["GENERATE"]) + " is neither YES nor NO", "Write one of the two.");
        }
        const auto found = std::find_if(rows.begin(), rows.end(), [&](const SpecRow& known) {
            return known.spec.code == row.number("SURROGATE CODE") && lower(known.spec.label) == lower(row["REGION"]);
        });
        if (found == rows.end()) {
            row.fail("SURROGATE CODE", "the specification has no such surrogate in this region",
                     "Add it there, or set GENERATE to NO.");
        }
        asked.push_back(static_cast<std::size_t>(found - rows.begin()));
    });
    return asked;
}

using Resolve = std::function<std::optional<std::size_t>(std::string_view)>;

/// `A[USA];A[CANADA]` puts regions together. They share no county, so it is a merge with any shares.
std::vector<SurrogateSpec::Term> terms_of(const SpecRow& row, const Resolve& resolve) {
    if (contains(row.merge, "*")) { return parse_merge(row.merge, row.spec.place, resolve); }
    std::vector<SurrogateSpec::Term> terms;
    for (const auto name : split(row.merge, ';')) {
        terms.push_back(parse_merge(fmt::format("1*{}", name), row.spec.place, resolve).front());
    }
    return terms;
}

std::vector<std::size_t> fallbacks_of(const SpecRow& row, const Resolve& resolve) {
    std::vector<std::size_t> fallbacks;
    for (const auto& name : row.fallbacks) {
        const auto fallback = resolve(name);
        if (!fallback) {
            throw InputError{row.spec.place, fmt::format("there is no surrogate {} to fall back on", in_quotes(name)),
                             "Check its name."};
        }
        fallbacks.push_back(*fallback);
    }
    return fallbacks;
}

SurrogateSpec spec_of(const SpecRow& row, const Catalog& catalog, const Resolve& resolve) {
    SurrogateSpec spec = row.spec;
    if (!row.merge.empty()) {
        spec.from = From::merge;
        spec.terms = terms_of(row, resolve);
        return spec;
    }
    spec.regions = layer_named(row.regions, catalog, spec.place);
    const bool own_area = row.weights.empty() || upper(row.weights) == "NONE" ||
                          (row.weights == row.regions && upper(spec.weight) == "NONE" && spec.where.empty());
    spec.from = own_area ? From::area : From::layer;
    if (!own_area) { spec.layer = layer_named(row.weights, catalog, spec.place); }
    return spec;
}

/// `Name` or `Name[REGION]`.
std::optional<std::size_t> row_named(std::string_view reference, const SurrogateSpec& asking,
                                     const std::vector<SpecRow>& rows) {
    const std::size_t open = reference.ends_with(']') ? reference.rfind('[') : std::string_view::npos;
    const std::string label = fold(open == std::string_view::npos ? asking.label : reference.substr(open));
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const SurrogateSpec& spec = rows[row].spec;
        if (lower(spec.name) == lower(trim(reference.substr(0, open))) && fold(spec.label) == label) { return row; }
    }
    return std::nullopt;
}

/// The rows that are asked for, with those that they refer to. `folder` is where a `file|Name` is looked for.
SurrogateSet set_of_rows(const std::vector<SpecRow>& rows, const std::vector<std::size_t>& asked,
                         const Catalog& catalog, const fs::path& folder) {
    SurrogateSet set{"specification"};
    std::map<std::size_t, std::size_t> included;  // row → surrogate
    std::function<std::size_t(std::size_t)> include;
    const auto resolver_for = [&](const SurrogateSpec& asking) -> Resolve {
        return [&](std::string_view reference) -> std::optional<std::size_t> {
            if (const std::size_t bar = reference.find('|'); bar != std::string_view::npos) {
                set.surrogates.push_back(surrogate_in_file(folder / trim(reference.substr(0, bar)),
                                                           trim(reference.substr(bar + 1)), asking.place));
                return set.surrogates.size() - 1;
            }
            const auto row = row_named(reference, asking, rows);
            return row ? std::optional{include(*row)} : std::nullopt;
        };
    };
    include = [&](std::size_t row) {
        const auto [known, is_new] = included.try_emplace(row, set.surrogates.size());
        if (is_new) {
            set.surrogates.emplace_back();
            SurrogateSpec spec = spec_of(rows[row], catalog, resolver_for(rows[row].spec));
            set.surrogates[known->second] = std::move(spec);
        }
        return known->second;
    };
    for (const std::size_t row : asked) {
        const std::size_t index = include(row);
        auto fallbacks = fallbacks_of(rows[row], resolver_for(rows[row].spec));
        set.surrogates[index].fallbacks = std::move(fallbacks);
        set.surrogates[index].written = true;
    }
    return set;
}

}  // namespace

SurrogateSet read_epa_specification(const fs::path& specification, const fs::path& catalog,
                                    const fs::path& generation_control, const fs::path& shapefile_folder) {
    const std::vector<SpecRow> rows = read_spec_rows(specification);
    const Catalog layers = read_catalog(catalog, shapefile_folder);
    const std::vector<std::size_t> asked = rows_asked_for(rows, generation_control);
    if (asked.empty()) {
        throw InputError{"the generation control asks for no surrogate", "Set GENERATE to YES for one."};
    }
    return set_of_rows(rows, asked, layers, specification.parent_path());
}

}  // namespace wellgrid
