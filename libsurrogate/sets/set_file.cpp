// Surrogate sets in TOML.
#include <fmt/core.h>

#include "agpro/codes.hpp"
#include "files/companions.hpp"
#include "files/files.hpp"
#include "inventories/oil_gas_sccs.hpp"
#include "sets/set_keys.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"
#include "wellgrid/smoke_files.hpp"

namespace wellgrid {
namespace {

using From = SurrogateSpec::From;

SurrogateSpec read_spec(const Setting& table) {
    table.allow({"code", "id", "name", "weight", "where", "layer", "crs", "merge", "file", "code_in_file", "fallback",
                 "fill", "scc", "write", "county"});
    const int code = table.at("code").integer(1, largest_surrogate_code);
    SurrogateSpec spec;
    if (const Setting* file = table.find("file")) {
        spec = surrogate_in_file(file->path(), table.text_or("code_in_file", std::to_string(code)), file->place);
    }
    spec.code = code;
    spec.id = table.text_or("id");
    spec.name = table.text_or("name", spec.id.empty() ? fmt::format("Surrogate {}", code) : spec.id);
    spec.weight = table.text_or("weight");
    spec.where = table.text_or("where");
    spec.place = table.place;
    spec.written = table.find("write") == nullptr || table.at("write").flag();
    if (const Setting* layer = table.find("layer")) {
        spec.from = From::layer;
        spec.layer = layer_source(*layer, table.text_or("crs"));
        spec.region_id = table.text_or("county");
        if (!spec.region_id.empty()) { spec.regions = spec.layer; }
    } else if (const Setting* county = table.find("county")) {
        county->fail("this names a column of a layer, and the surrogate has no layer", "Remove it.");
    } else if (table.find("merge") != nullptr) {
        spec.from = From::merge;
    } else if (spec.weight == "area") {
        spec.from = From::area;
    }
    const auto sources = {"layer", "merge", "file"};
    if (std::count_if(sources.begin(), sources.end(), [&](const char* key) { return table.find(key) != nullptr; }) >
        1) {
        table.fail("it has more than one of layer, merge and file", "Make two surrogates of it.");
    }
    const bool knows_its_activity = spec.from == From::wells;
    spec.fill_every_region =
        table.find("fill") == nullptr ? !knows_its_activity : table.at("fill").one_of({"needed", "all"}) == "all";
    return spec;
}

/// `area` is always there to fall back on.
std::size_t referred_to(const Setting& reference, SurrogateSet& set) {
    if (const auto index = set.find(reference.text())) { return *index; }
    if (reference.text() == "area") { return county_area_in(set); }
    std::vector<std::string> known;
    for (const auto& spec : set.surrogates) { known.push_back(spec.id.empty() ? spec.name : spec.id); }
    reference.fail(fmt::format("there is no surrogate {}", in_quotes(reference.text())),
                   suggestion(reference.text(), known));
}

void link(const Setting& table, std::size_t index, SurrogateSet& set) {
    for (const auto& reference : table.items_of("fallback")) {
        const std::size_t fallback = referred_to(reference, set);
        set.surrogates[index].fallbacks.push_back(fallback);
    }
    if (const Setting* merge = table.find("merge")) {
        if (contains(merge->text(), "area")) { county_area_in(set); }
        set.surrogates[index].terms =
            parse_merge(merge->text(), merge->place, [&](std::string_view name) { return set.find(name); });
    }
}

}  // namespace

std::size_t county_area_in(SurrogateSet& set) {
    if (const auto index = set.find("area")) { return *index; }
    set.surrogates.push_back({.code = surrogate_codes().county_area,
                              .id = "area",
                              .name = "County area",
                              .from = From::area,
                              .written = false});
    return set.surrogates.size() - 1;
}

LayerSource layer_source(const Setting& file, const std::string& crs) {
    const std::string path = file.path().string();
    const std::size_t mark = path.rfind("::");
    if (mark == std::string::npos || std::filesystem::exists(path)) { return {path, "", crs}; }
    return {path.substr(0, mark), path.substr(mark + 2), crs};
}

std::vector<SurrogateSpec::Term> parse_merge(
    std::string_view text, const Place& at,
    const std::function<std::optional<std::size_t>(std::string_view)>& resolve) {
    const auto share_at = [&](std::size_t start) {
        return parse_number(trim(text.substr(start, text.find('*', start) - start)));
    };
    std::vector<SurrogateSpec::Term> terms;
    double sum = 0;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t star = text.find('*', start);
        const auto share = share_at(start);
        if (star == std::string_view::npos || !share || *share < 0) {
            throw InputError{at, fmt::format("the merge {} cannot be read", in_quotes(text)),
                             "Write it like 0.75*oil + 0.25*gas."};
        }
        std::size_t end = text.find('+', star);
        while (end != std::string_view::npos && !(text.find('*', end) != std::string_view::npos && share_at(end + 1))) {
            end = text.find('+', end + 1);
        }
        const std::string_view name = trim(text.substr(star + 1, end - star - 1));
        const auto surrogate = resolve(name);
        if (!surrogate) {
            throw InputError{at, fmt::format("there is no surrogate {} to merge", in_quotes(name)), "Check its name."};
        }
        terms.push_back({*share, *surrogate});
        sum += *share;
        start = end == std::string_view::npos ? text.size() : end + 1;
    }
    if (std::abs(sum - 1) > 0.011) {
        throw InputError{at, fmt::format("the shares of the merge add up to {}", plain_number(sum)),
                         "Make them add up to 1."};
    }
    return terms;
}

SurrogateSpec surrogate_in_file(const std::filesystem::path& file, std::string_view name_or_code, const Place& at) {
    SurrogateSpec spec{.name = std::string{name_or_code},
                       .from = SurrogateSpec::From::file,
                       .layer = {file},
                       .written = false,
                       .place = at};
    spec.code = static_cast<int>(whole_number(name_or_code).value_or(0));
    const std::string start = first_text(file);
    for (const auto line : split(start, '\n')) {
        const std::size_t comma = line.find(',');
        if (spec.code == 0 && line.starts_with("#SRGDESC=") && comma != std::string_view::npos &&
            fold(line.substr(comma)) == fold(name_or_code)) {
            spec.code = static_cast<int>(whole_number(trim(line.substr(9, comma - 9))).value_or(0));
        }
    }
    if (spec.code == 0) {
        throw InputError{at, fmt::format("{} has no #SRGDESC line for {}", file.string(), in_quotes(name_or_code)),
                         "Give the surrogate's code."};
    }
    spec.code_in_file = spec.code;
    return spec;
}

void add_surrogates(std::span<const Setting> tables, SurrogateSet& set) {
    const std::size_t first = set.surrogates.size();
    for (const auto& table : tables) { set.surrogates.push_back(read_spec(table)); }
    CrossReference xref;
    for (std::size_t i = 0; i < tables.size(); ++i) {
        link(tables[i], first + i, set);
        for (const auto& scc : tables[i].items_of("scc")) {
            const std::string code = scc.text();
            if (!all_digits(code) || code.size() < 8 || code.size() > 20) {
                scc.fail(fmt::format("{} is not an SCC", in_quotes(code)), "Give its ten digits.");
            }
            if (!xref.add({0, code, set.surrogates[first + i].code, scc.place})) {
                scc.fail(fmt::format("{} has two surrogates", code), "List it once.");
            }
        }
    }
    // The added surrogates take their SCCs from the earlier ones.
    for (const auto& row : set.xref.rows()) { xref.add(row); }
    set.xref = xref;
}

SurrogateSet read_surrogate_set(const std::string& name_or_file) {
    std::filesystem::path file = name_or_file;
    if (file.extension() != ".toml") {
        std::vector<std::string> known;
        for (const auto& shipped_set : parts_of(shipped("data/sets"))) { known.push_back(shipped_set.stem().string()); }
        if (!has(known, lower(name_or_file))) {
            throw InputError{fmt::format("there is no surrogate set {}", in_quotes(name_or_file)),
                             fmt::format("Use {}, or the path of a .toml file.", join(known))};
        }
        file = shipped("data/sets/" + lower(name_or_file) + ".toml");
    }
    const Setting root = read_settings(file);
    root.allow({"version", "note", "other_sccs", "first_code_by_scc", "oil_gas_sccs", "surrogate"});
    SurrogateSet set{file.stem().string(), root.text_or("note")};
    add_surrogates(root.items_of("surrogate"), set);
    if (const Setting* table = root.find("oil_gas_sccs"); table != nullptr && table->flag()) {
        for (const auto& [scc, row] : oil_gas_sccs()) { set.xref.add({0, scc, row.surrogate, table->place}); }
    }
    if (const Setting* other = root.find("other_sccs")) { set.for_other_sccs = referred_to(*other, set); }
    if (const Setting* first = root.find("first_code_by_scc")) { set.first_code_by_scc = first->integer(1, 99999000); }
    return set;
}

}  // namespace wellgrid
