// The specification and the generation control of EPA's surrogate tools.
#include <fmt/core.h>

#include "agpro/codes.hpp"
#include "agpro/surrogate_text.hpp"
#include "files/files.hpp"
#include "files/input_log.hpp"
#include "sets/epa_catalog.hpp"
#include "sets/epa_setup.hpp"
#include "sets/faults.hpp"
#include "sets/set_keys.hpp"
#include "tables/named_table.hpp"
#include "values/parse.hpp"
#include "values/setting_names.hpp"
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

/// 0 for anything else.
int surrogate_code_in(const NamedTable::Record& row) {
    const double code = parse_number(row.with_decimal_point("SURROGATE CODE")).value_or(0);
    return code >= 1 && code <= largest_surrogate_code && code == std::floor(code) ? static_cast<int>(code) : 0;
}

/// The sum by which EPA's loader would make the row's weight column. For a layer that the loader does not know, it is
/// the sum with which the row's DETAILS end, as in "square footage of: COM1 + COM2". Empty if there is neither.
std::string parts_of_weight(const NamedTable::Record& row) {
    const auto& loaders = read_once([] {
        std::map<std::pair<std::string, std::string>, std::string> sums;
        NamedTable{shipped("data/sets/epa-derived-columns.csv"), {"layer", "column", "parts"}}.for_each(
            [&](const NamedTable::Record& derived) {
                sums[{fold(derived["layer"]), fold(derived["column"])}] =
                    upper(join(words_of(derived["parts"]), " + "));
            });
        return sums;
    });
    const auto known = loaders.find({fold(row["WEIGHT SHAPEFILE"]), fold(row["WEIGHT ATTRIBUTE"])});
    if (known != loaders.end()) { return known->second; }
    const std::string_view sum = trim(row["DETAILS"].substr(row["DETAILS"].rfind(':') + 1));
    const auto parts = split(sum, '+');
    const auto is_name = [](std::string_view part) {
        return !part.empty() && is_letter(part.front()) &&
               std::all_of(part.begin(), part.end(), [](char c) { return is_letter(c) || is_digit(c) || c == '_'; });
    };
    return parts.size() > 1 && std::all_of(parts.begin(), parts.end(), is_name) ? std::string{sum} : "";
}

SpecRow spec_row_of(const NamedTable::Record& row) {
    SpecRow read{{.code = surrogate_code_in(row),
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
    if (row["WEIGHT FUNCTION"].empty() && !read.spec.weight.empty()) {
        read.spec.weight_by_parts = parts_of_weight(row);
    }
    if (read.spec.weight.empty()) { read.spec.weight = "NONE"; }
    if (read.spec.code == 0) {
        read.spec.fault = {row.place("SURROGATE CODE"), "this is not a surrogate code", "Give a whole number."};
    }
    for (const char* column :
         {"SECONDARY SURROGATE", "TERTIARY SURROGATE", "QUARTERNARY SURROGATE", "QUATERNARY SURROGATE"}) {
        if (!row[column].empty()) { read.fallbacks.push_back(row.text(column)); }
    }
    return read;
}

bool is_row_of(const SpecRow& row, int code, std::string_view region) {
    return row.spec.code == code && lower(row.spec.label) == lower(region);
}

std::vector<SpecRow> read_spec_rows(const fs::path& file) {
    std::vector<SpecRow> rows;
    NamedTable{file, {"REGION", "SURROGATE", "SURROGATE CODE"}}.for_each([&](const NamedTable::Record& record) {
        if (record["SURROGATE"].empty() && record["SURROGATE CODE"].empty()) { return; }
        SpecRow row = spec_row_of(record);
        for (const SpecRow& earlier : rows) {
            if (row.spec.fault || !is_row_of(earlier, row.spec.code, row.spec.label)) { continue; }
            row.spec.fault = {row.spec.place, fmt::format("its code is that of row {} too", earlier.spec.place.row),
                              "Give one of them another code."};
        }
        rows.push_back(std::move(row));
    });
    return rows;
}

/// Stands in the set for something that was asked for and is not there.
SurrogateSpec absent_surrogate(std::string name, const InputError& fault, const Place& at) {
    return {.name = std::move(name), .from = From::layer, .written = false, .place = at, .fault = fault};
}

/// Marks the rows of a code as written, or adds a faulty one.
void ask_for(int code, const std::optional<std::string>& region, const Place& at, std::vector<SpecRow>& rows) {
    bool found = false;
    for (SpecRow& row : rows) {
        if (is_row_of(row, code, region.value_or(row.spec.label))) { found = row.spec.written = true; }
    }
    if (found) { return; }
    rows.push_back({absent_surrogate("",
                                     {at, "the specification has no such surrogate" + (region ? " in " + *region : ""),
                                      "Add it there, or do not ask for it."},
                                     at)});
    rows.back().spec.code = code;
    rows.back().spec.written = true;
}

std::vector<SpecRow> with_written_marked(std::vector<SpecRow> rows, const EpaSetup& setup) {
    for (SpecRow& row : rows) { row.spec.written = setup.codes.empty() && setup.generation_control.empty(); }
    for (const int code : setup.codes) { ask_for(code, std::nullopt, {setup.specification.string()}, rows); }
    if (setup.codes.empty() && !setup.generation_control.empty()) {
        NamedTable{setup.generation_control, {"REGION", "SURROGATE CODE", "GENERATE"}}.for_each([&](const auto& row) {
            const std::string answer = upper(row["GENERATE"]);
            if (answer == "NO" || answer == "N" || answer.empty()) { return; }
            if (answer != "YES" && answer != "Y") {
                row.fail("GENERATE", in_quotes(row["GENERATE"]) + " is neither YES nor NO", "Write one of the two.");
            }
            ask_for(surrogate_code_in(row), row.text("REGION"), row.place("SURROGATE CODE"), rows);
        });
    }
    if (std::none_of(rows.begin(), rows.end(), [](const SpecRow& row) { return row.spec.written; })) {
        throw InputError{"the generation control asks for no surrogate",
                         fmt::format("Set GENERATE to YES for one, or give {}.", setting_name("generate"))};
    }
    return rows;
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

/// The row's NOFILL file from an earlier run, if there is one on cells that make up the targets'.
std::optional<SurrogateSpec> from_earlier_run(const SurrogateSpec& row, const EpaSetup& setup) {
    const fs::path file = setup.earlier_folder / fmt::format("{}_{}_NOFILL.txt", row.label, row.code);
    if (row.written || setup.earlier_folder.empty() || !fs::is_regular_file(file)) { return std::nullopt; }
    const std::string start = first_text(file);
    const auto lines = split(start, '\n');
    const auto header = std::find_if(lines.begin(), lines.end(), is_surrogate_header);
    const auto fits = [&](const Target& target) {
        if (is_polygon_header(*header) || target.polygons) { return is_polygon_header(*header) && target.polygons; }
        return nests_in(parse_surrogate_header(*header, Place::at_line(file.string(), 1)), target.grid);
    };
    if (header == lines.end() || !std::all_of(setup.targets.begin(), setup.targets.end(), fits)) {
        return std::nullopt;
    }
    SurrogateSpec spec = surrogate_in_file(file, std::to_string(row.code), row.place);
    spec.name = row.name;
    spec.label = row.label;
    spec.stands_for_layer = true;
    return spec;
}

SurrogateSpec weighing_of(const SpecRow& row, const EpaCatalog& catalog) {
    SurrogateSpec spec = row.spec;
    const bool own_area = row.weights.empty() || upper(row.weights) == "NONE";
    if (row.regions.empty() || (own_area && !spec.where.empty())) {
        throw InputError{spec.place,
                         row.regions.empty() ? "it has neither a DATA SHAPEFILE nor a MERGE FUNCTION"
                                             : "it has a filter, and no WEIGHT SHAPEFILE to filter",
                         "Fill the cell in."};
    }
    const auto layer = [&](const std::string& name) {
        const auto found = find_layer(name, catalog);
        if (!found) {
            spec.missing_layers.push_back(name);
            spec.fault = {spec.place, fmt::format("the layer {} was not found", name),
                          fmt::format("Give {}.", setting_name("shapefile_folder"))};
        }
        return found.value_or(LayerSource{});
    };
    spec.regions = layer(row.regions);
    spec.from = own_area ? From::area : From::layer;
    if (!own_area) { spec.layer = layer(row.weights); }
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

/// `file|Name`. The file lies beside the specification, or among an earlier run's.
SurrogateSpec surrogate_after_bar(std::string_view reference, const Place& at, const EpaSetup& setup) {
    const std::size_t bar = reference.find('|');
    fs::path file = setup.specification.parent_path() / trim(reference.substr(0, bar));
    if (const fs::path earlier = setup.earlier_folder / file.filename(); !fs::exists(file) && fs::exists(earlier)) {
        file = earlier;
    }
    try {
        return surrogate_in_file(file, trim(reference.substr(bar + 1)), at);
    } catch (const InputError& error) { return absent_surrogate(std::string{reference}, error, at); }
}

/// The rows that are written and those that they refer to, each once.
class ReferredRows {
public:
    ReferredRows(const std::vector<SpecRow>& rows, const EpaCatalog& catalog, const EpaSetup& setup,
                 std::vector<SurrogateSpec>& into)
        : m_rows{rows}, m_catalog{catalog}, m_setup{setup}, m_specs{into} {}

    /// Its place among the surrogates.
    // Recursive: a row is included once.
    std::size_t place_of_row(std::size_t row) {
        const auto [known, is_new] = m_places.try_emplace(row, m_specs.size());
        if (has(m_open, row)) {
            throw InputError{m_rows[m_open.back()].spec.place, "the merge is part of itself",
                             "Merge surrogates that do not depend on it."};
        }
        if (!is_new) { return known->second; }
        m_specs.push_back(m_rows[row].spec);
        m_open.push_back(row);
        try {
            SurrogateSpec spec = spec_of(m_rows[row]);
            m_specs[known->second] = std::move(spec);
        } catch (const InputError& error) { m_specs[known->second].fault = error; }
        m_open.pop_back();
        return known->second;
    }

    std::optional<std::size_t> place_of(std::string_view reference, const SurrogateSpec& asking) {
        if (contains(reference, "|")) {
            m_specs.push_back(surrogate_after_bar(reference, asking.place, m_setup));
            return m_specs.size() - 1;
        }
        const auto row = row_named(reference, asking, m_rows);
        return row ? std::optional{place_of_row(*row)} : std::nullopt;
    }

private:
    SurrogateSpec spec_of(const SpecRow& row) {
        if (row.spec.fault) { return row.spec; }
        if (auto earlier = from_earlier_run(row.spec, m_setup)) { return std::move(*earlier); }
        if (row.merge.empty()) { return weighing_of(row, m_catalog); }
        SurrogateSpec spec = row.spec;
        spec.from = From::merge;
        spec.where.clear();
        spec.terms = terms_of(row, [&](std::string_view name) { return place_of(name, row.spec); });
        return spec;
    }

    const std::vector<SpecRow>& m_rows;
    const EpaCatalog& m_catalog;
    const EpaSetup& m_setup;
    std::vector<SurrogateSpec>& m_specs;
    std::map<std::size_t, std::size_t> m_places;  // by row
    std::vector<std::size_t> m_open;              // the rows whose terms are being looked up
};

}  // namespace

SurrogateSet read_epa_setup(const EpaSetup& setup) {
    const std::vector<SpecRow> rows = with_written_marked(read_spec_rows(setup.specification), setup);
    const EpaCatalog catalog = read_epa_catalog(setup.catalog, setup.shapefile_folder);
    SurrogateSet set{"specification"};
    ReferredRows referred{rows, catalog, setup, set.surrogates};
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const SurrogateSpec& spec = rows[row].spec;
        if (!spec.written) { continue; }
        const std::size_t own = referred.place_of_row(row);
        for (const std::string& name : rows[row].fallbacks) {
            const auto fallback = referred.place_of(name, spec);
            if (!fallback) {
                set.surrogates.push_back(absent_surrogate(
                    name,
                    {spec.place, fmt::format("there is no surrogate {} to fall back on", in_quotes(name)),
                     "Check its name."},
                    spec.place));
            }
            set.surrogates[own].fallbacks.push_back(fallback.value_or(set.surrogates.size() - 1));
        }
    }
    return set;
}

SurrogateSet read_epa_specification(const fs::path& specification, const fs::path& catalog,
                                    const fs::path& generation_control, const fs::path& shapefile_folder) {
    SurrogateSet set = read_epa_setup({specification, catalog, generation_control, shapefile_folder});
    refuse_faults(set);
    return set;
}

}  // namespace wellgrid
