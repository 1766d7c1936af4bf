#include <fmt/core.h>

#include <array>
#include <set>

#include "agpro/surrogate_text.hpp"
#include "geometry/spread.hpp"
#include "grids/grid_files.hpp"
#include "inventories/pollutants.hpp"
#include "inventories/smoke_text.hpp"
#include "values/text.hpp"
#include "wellgrid/smoke_files.hpp"

namespace wellgrid {
namespace {

constexpr std::int64_t one = 100'000'000;  // fractions are written in units of 1e-8
constexpr std::size_t longest_description = 58;

void append_fraction(std::string& text, std::int64_t units) {
    const std::size_t start = text.size();
    append_integer(text, 10 * one + units);  // writes 10 or 11 and eight digits; the next lines make that 0. or 1.
    text[start] = text[start + 1];
    text[start + 1] = '.';
}

const char* projection_word(int type) {
    constexpr std::array words{"", "LAT-LON", "LAMBERT", "MERCATOR", "STEREOGRAPHIC", "UTM", "POLAR", "MERCATOR"};
    return words.at(static_cast<std::size_t>(type));
}

const std::string& checked_id(const std::string& id) {
    const auto allowed = [](char c) { return is_digit(c) || is_letter(c) || c == '_' || c == '-' || c == '.'; };
    if (id.size() > 20 || !std::all_of(id.begin(), id.end(), allowed)) {
        throw InputError{fmt::format("the identifier {} cannot stand in a surrogate file", in_quotes(id)),
                         "Name a column of codes: at most 20 letters and digits, with no spaces."};
    }
    return id;
}

/// Each fraction is the difference between two rounded running sums, so the cells' rounding errors do not add up.
void append_region(std::string& text, int code, const RegionWeights& region, const Target& target) {
    if (region.cells.empty()) { return; }
    const std::string start = fmt::format("{}\t{}\t", code, checked_id(region.region));
    const double total = std::max(weight_in(region.cells), region.total);
    const std::string denominator = '\t' + plain_number(total) + '\t';
    const std::string end = region.filled_from == 0 ? "\n" : fmt::format("\tGF: {}\n", region.filled_from);
    double sum = 0;
    std::int64_t written = 0;
    for (const auto& cell : region.cells) {
        sum += cell.weight;
        const std::int64_t running = std::llround(sum / total * one);
        if (running == written) { continue; }
        text += start;
        if (target.polygons) {
            text += checked_id(target.polygons->id(cell.cell));
        } else {
            const Cell at = target.grid.cell_numbered(cell.cell);
            append_integer(text, at.column);
            text += '\t';
            append_integer(text, at.row);
        }
        text += '\t';
        append_fraction(text, running - written);
        text += "\t!\t";
        append_number(text, cell.weight);
        text += denominator;
        append_fraction(text, running);
        text += end;
        written = running;
    }
}

template <typename Use>
void for_each_code(std::span<const Surrogate> surrogates, const Use& use) {
    std::set<int> seen;
    for (const auto& surrogate : surrogates) {
        if (seen.insert(surrogate.code).second) { use(surrogate, smoke_comment(surrogate.name, longest_description)); }
    }
}

}  // namespace

std::string surrogate_header(const Target& target) {
    const Grid& g = target.grid;
    const Projection& p = g.projection;
    return fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\n",
                       target.polygons ? "#POLYGON" : "#GRID", g.name, grid_number(g.origin.x), grid_number(g.origin.y),
                       grid_number(g.cell_width), grid_number(g.cell_height), g.columns, g.rows, g.border,
                       projection_word(p.type), p.type == Projection::lat_lon ? "degrees" : "meters",
                       grid_number(p.alpha), grid_number(p.beta), grid_number(p.gamma), grid_number(p.x_center),
                       grid_number(p.y_center));
}

std::string surrogate_rows(const Surrogate& surrogate, const Target& target) {
    std::size_t cells = 0;
    for (const auto& region : surrogate.regions) { cells += region.cells.size(); }
    std::string text;
    text.reserve(72 * cells);
    for (const auto& region : surrogate.regions) { append_region(text, surrogate.code, region, target); }
    return text;
}

std::string agpro_preamble(std::span<const Surrogate> surrogates, const Target& target) {
    std::string text = surrogate_header(target);
    for_each_code(surrogates, [&](const Surrogate& surrogate, const std::string& name) {
        text += fmt::format("#SRGDESC={},{}\n", surrogate.code, name);
    });
    return text;
}

std::string srgdesc_rows(std::span<const Surrogate> surrogates, std::string_view file) {
    std::string text;
    for_each_code(surrogates, [&](const Surrogate& surrogate, const std::string& name) {
        text += fmt::format("{},{},\"{}\",{}\n", upper(fold(surrogate.label)), surrogate.code, name, file);
    });
    return text;
}

std::string agpro_text(std::span<const Surrogate> surrogates, const Target& target) {
    std::string text = agpro_preamble(surrogates, target);
    for (const Surrogate& surrogate : surrogates) { text += surrogate_rows(surrogate, target); }
    return text;
}

std::string srgdesc_text(std::span<const Surrogate> surrogates, const Target& target, std::string_view file) {
    return surrogate_header(target) + srgdesc_rows(surrogates, file);
}

std::vector<std::string> invtable_names(std::span<const std::string> pollutant_codes) {
    std::vector<std::string> names;
    for (const auto& code : pollutant_codes) {
        const std::string usual = pollutant_named(code).smoke_name;
        std::string name = usual;
        for (int i = 2; has(names, name); ++i) { name = fmt::format("{}_{}", usual.substr(0, 8), i); }
        names.push_back(name);
    }
    return names;
}

std::string invtable_row(const std::string& name, const std::string& code, int factor, bool is_integrated) {
    return fmt::format("{:<16}{:<17}0     0 Y {:<6}{} N 0   {:<17}{:<40}{}\n", name, code, factor,
                       is_integrated ? "V N N" : "N N N", "tons/yr", smoke_comment(pollutant_named(code).name, 39),
                       code);
}

std::string invtable_text(std::span<const std::string> pollutant_codes, std::span<const std::string> integrated_haps) {
    std::string text;
    const auto add = [&](const std::string& name, const std::string& code, int factor, bool integrated) {
        text += invtable_row(name, code, factor, integrated);
    };
    const auto names = invtable_names(pollutant_codes);
    for (std::size_t i = 0; i < names.size(); ++i) {
        add(names[i], pollutant_codes[i], 1, has(integrated_haps, pollutant_codes[i]));
    }
    if (integrated_haps.empty()) { return text; }
    text +=
        "# SMK_PROCESS_HAPS=ALL needs these names, and stops unless a source has both VOC and HAPs: each gets 0 t of "
        "the other.\n";
    add("NONHAPVOC", "NONHAPVOC", 1, false);
    add("VOC_INV", "VOC_INV", 1, false);
    add(pollutant_named(integrated_haps.front()).smoke_name, "VOC", 0, true);
    for (const std::string& code : integrated_haps) { add("VOC", code, 0, false); }
    return text;
}

}  // namespace wellgrid
