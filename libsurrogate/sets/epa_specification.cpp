// The specification, catalog and generation-control CSVs of EPA's surrogate tools.
#include <fmt/core.h>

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

class Setup {
public:
    Setup(const fs::path& specification, const fs::path& catalog, fs::path shapefile_folder)
        : m_folder{specification.parent_path()},
          m_catalog_file{catalog},
          m_shapefile_folder{std::move(shapefile_folder)} {
        NamedTable{specification, {"REGION", "SURROGATE", "SURROGATE CODE"}}.for_each(
            [&](const auto& row) { read_row(row); });
        NamedTable{catalog, {"SHAPEFILE NAME", "DIRECTORY"}}.for_each([&](const NamedTable::Record& row) {
            const std::string_view projection = row["PROJECTION"].empty() ? row["MAP PROJECTION"] : row["PROJECTION"];
            m_catalog[lower(row["SHAPEFILE NAME"])] = {fs::path{row["DIRECTORY"]} / row["SHAPEFILE NAME"], "",
                                                       crs_from(projection, row["ELLIPSOID"])};
        });
    }

    void generate_all() {
        for (std::size_t row = 0; row < m_rows.size(); ++row) { generate(row); }
    }

    void generate_listed(const fs::path& control) {
        NamedTable{control, {"REGION", "SURROGATE CODE", "GENERATE"}}.for_each([&](const NamedTable::Record& row) {
            const std::string answer = upper(row["GENERATE"]);
            if (answer == "NO" || answer == "N" || answer.empty()) { return; }
            if (answer != "YES" && answer != "Y") {
                row.fail("GENERATE", in_quotes(row["GENERATE"]) + " is neither YES nor NO", "Write one of the two.");
            }
            const auto found = std::find_if(m_rows.begin(), m_rows.end(), [&](const SpecRow& known) {
                return known.spec.code == row.number("SURROGATE CODE") &&
                       lower(known.spec.label) == lower(row["REGION"]);
            });
            if (found == m_rows.end()) {
                row.fail("SURROGATE CODE", "the specification has no such surrogate in this region",
                         "Add it there, or set GENERATE to NO.");
            }
            generate(static_cast<std::size_t>(found - m_rows.begin()));
        });
    }

    SurrogateSet take() {
        if (m_set.surrogates.empty()) {
            throw InputError{"the generation control asks for no surrogate", "Set GENERATE to YES for one."};
        }
        return std::move(m_set);
    }

private:
    void read_row(const NamedTable::Record& row) {
        const double code = row.number("SURROGATE CODE");
        if (code < 1 || code > 99999999 || code != std::floor(code)) {
            row.fail("SURROGATE CODE", "this is not a surrogate code", "Give a whole number.");
        }
        SpecRow added{{.code = static_cast<int>(code),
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
            if (!row[column].empty()) { added.fallbacks.push_back(row.text(column)); }
        }
        m_rows.push_back(std::move(added));
    }

    /// A catalog made on another machine still works if the layers lie beside it, or in the shapefile folder.
    [[nodiscard]] LayerSource layer_named(const std::string& name, const Place& at) const {
        const auto entry = m_catalog.find(lower(name));
        if (entry == m_catalog.end()) {
            throw InputError{at, fmt::format("the catalog has no layer {}", in_quotes(name)),
                             "Add it to " + m_catalog_file.string() + "."};
        }
        LayerSource source = entry->second;
        for (const fs::path& stem :
             {m_catalog_file.parent_path() / source.file, m_shapefile_folder / source.file,
              m_shapefile_folder / source.file.filename(), m_catalog_file.parent_path() / source.file.filename()}) {
            for (const char* extension : {".shp", ".zip", ".gpkg", ".geojson", ""}) {
                if (fs::is_regular_file(stem.string() + extension)) {
                    return {stem.string() + extension, "", source.crs};
                }
            }
        }
        throw InputError{at, fmt::format("the layer {}.shp was not found", source.file.string()),
                         "Correct its DIRECTORY in " + m_catalog_file.string() + "."};
    }

    void generate(std::size_t row) {
        const std::size_t index = include(row);
        m_set.surrogates[index].written = true;
        for (const auto& name :
             m_set.surrogates[index].fallbacks.empty() ? m_rows[row].fallbacks : std::vector<std::string>{}) {
            const auto fallback = resolve(name, m_rows[row].spec);
            if (!fallback) {
                throw InputError{m_rows[row].spec.place,
                                 fmt::format("there is no surrogate {} to fall back on", in_quotes(name)),
                                 "Check its name."};
            }
            m_set.surrogates[index].fallbacks.push_back(*fallback);
        }
    }

    // Recursive: a row is included once.
    std::size_t include(std::size_t row) {
        const auto [known, is_new] = m_included.try_emplace(row, m_set.surrogates.size());
        const std::size_t index = known->second;
        if (!is_new) { return index; }
        const SpecRow& from = m_rows[row];
        m_set.surrogates.push_back(from.spec);
        SurrogateSpec spec = from.spec;
        if (!from.merge.empty()) {
            spec.from = From::merge;
            spec.terms = terms_of(from);
        } else {
            spec.regions = layer_named(from.regions, spec.place);
            const bool own_area = from.weights.empty() || upper(from.weights) == "NONE" ||
                                  (from.weights == from.regions && upper(spec.weight) == "NONE" && spec.where.empty());
            spec.from = own_area ? From::area : From::layer;
            if (!own_area) { spec.layer = layer_named(from.weights, spec.place); }
        }
        m_set.surrogates[index] = spec;
        return index;
    }

    /// `A[USA];A[CANADA]` puts regions together. They share no county, so it is a merge with any shares.
    std::vector<SurrogateSpec::Term> terms_of(const SpecRow& row) {
        const auto lookup = [&](std::string_view name) { return resolve(name, row.spec); };
        if (contains(row.merge, "*")) { return parse_merge(row.merge, row.spec.place, lookup); }
        std::vector<SurrogateSpec::Term> terms;
        for (const auto name : split(row.merge, ';')) {
            terms.push_back(parse_merge(fmt::format("1*{}", name), row.spec.place, lookup).front());
        }
        return terms;
    }

    /// `Name`, `Name[REGION]` or `file|Name`.
    std::optional<std::size_t> resolve(std::string_view reference, const SurrogateSpec& asking) {
        if (const std::size_t bar = reference.find('|'); bar != std::string_view::npos) {
            m_set.surrogates.push_back(surrogate_in_file(m_folder / trim(reference.substr(0, bar)),
                                                         trim(reference.substr(bar + 1)), asking.place));
            return m_set.surrogates.size() - 1;
        }
        const std::size_t open = reference.ends_with(']') ? reference.rfind('[') : std::string_view::npos;
        const std::string label = fold(open == std::string_view::npos ? asking.label : reference.substr(open));
        for (std::size_t row = 0; row < m_rows.size(); ++row) {
            const SurrogateSpec& spec = m_rows[row].spec;
            if (lower(spec.name) == lower(trim(reference.substr(0, open))) && fold(spec.label) == label) {
                return include(row);
            }
        }
        return std::nullopt;
    }

    fs::path m_folder;
    fs::path m_catalog_file;
    fs::path m_shapefile_folder;
    std::vector<SpecRow> m_rows;
    std::map<std::string, LayerSource> m_catalog;
    std::map<std::size_t, std::size_t> m_included;  // row → surrogate
    SurrogateSet m_set{"specification"};
};

}  // namespace

SurrogateSet read_epa_specification(const fs::path& specification, const fs::path& catalog,
                                    const fs::path& generation_control, const fs::path& shapefile_folder) {
    Setup setup{specification, catalog, shapefile_folder};
    generation_control.empty() ? setup.generate_all() : setup.generate_listed(generation_control);
    return setup.take();
}

}  // namespace wellgrid
