#include "read/surrogates.hpp"

#include <fmt/core.h>

#include "agpro/surrogate_text.hpp"
#include "files/files.hpp"
#include "inventories/smoke_text.hpp"
#include "places/api_number.hpp"
#include "read/settings.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

using CountyRows = std::map<std::pair<int, std::uint32_t>, AuditedCounty>;

struct FileHeader {
    std::optional<Grid> grid;
    bool for_polygons = false;
};

/// SMOKE takes the first line that holds #GRID anywhere, in any case.
FileHeader header_of(const fs::path& file, ProblemLog& log) {
    if (is_unreadable_by_smoke(file)) {
        log.tally("", Effect::stops, Place{file.string()}, std::string{why_unreadable});
    }
    std::string text;
    Place at = Place::at_line(file.string(), 0);
    for_each_line_while(file, [&](std::string_view line, std::size_t number) {
        if (const std::string capitals = upper(line.substr(0, 320));
            contains(capitals, "#GRID") || capitals.starts_with("#POLYGON")) {
            text = line.substr(0, 320);
            at.row = number;
        }
        return text.empty();
    });
    FileHeader header{{}, upper(text).starts_with("#POLYGON")};
    if (text.empty()) {
        log.report(Effect::stops, Place{file.string()}, "the file has no #GRID line");
        return header;
    }
    try {
        header.grid = parse_surrogate_header(text, at);
    } catch (const InputError& error) {
        const bool is_comment = !header.for_polygons && !upper(trim(text)).starts_with("#GRID");
        log.report(Effect::stops, at,
                   is_comment ? "SMOKE takes a comment that holds #GRID for the header" : error.problem());
    }
    if (header.grid && header.grid->projection.type == Projection::undefined) {
        log.report(Effect::stops, at,
                   fmt::format("SMOKE does not know the projection word {}", in_quotes(header.grid->projection.name)));
        header.grid.reset();
    }
    return header;
}

void blame(AuditedCounty& county, const Place& at, std::string text) {
    if (!county.fault.empty()) { return; }
    county.fault = std::move(text);
    county.place = at;
}

void add_cell(AuditedCounty& county, Cell cell, double fraction, const Place& at) {
    auto& rows = county.rows;
    const auto before = [](const AuditedCounty::Row& row, Cell other) {
        return std::pair{row.cell.column, row.cell.row} < std::pair{other.column, other.row};
    };
    const auto place = rows.empty() || before(rows.back(), cell)
                           ? rows.end()
                           : std::lower_bound(rows.begin(), rows.end(), cell, before);
    county.sum += fraction;
    if (place != rows.end() && place->cell == cell) {
        blame(county, at, "the cell stands twice: one value is kept, but both count in the sum");
        place->fraction = fraction;
    } else {
        rows.insert(place, {cell, fraction});
    }
}

/// SMOKE sees only a line's first 60 characters, and 20 of each field.
void add_fraction(AuditedCounty& county, Cell cell, std::string_view field, double meant, std::size_t start,
                  const Place& at) {
    const std::size_t seen = std::min<std::size_t>(20, 60 - std::min<std::size_t>(60, start));
    const double read = seen >= field.size() ? meant : fortran_number(field.substr(0, seen)).value_or(0);
    if (std::abs(read - meant) > 1e-6) {
        blame(county, at,
              fmt::format("SMOKE reads the fraction {} as {}: it sees 20 characters of a field and 60 of a line", field,
                          plain_number(read)));
    }
    if (read < 0) { blame(county, at, "a negative fraction is not allocated"); }
    add_cell(county, cell, std::max(0.0, read), at);
}

struct FileRows {
    bool any = false;
    std::optional<Fault> spoiled;
};

/// Adds the rows of `codes` to `counties`.
FileRows read_rows(const fs::path& file, const Grid& grid, const std::set<int>& codes, CountyRows& counties) {
    FileRows result;
    Place at = Place::at_line(file.string(), 0);
    auto last = counties.end();
    Fields f;
    for_each_line(file, [&](std::string_view line, std::size_t number) {
        if (line.starts_with('#') || trim(line).empty()) { return; }
        at.row = number;
        result.any = true;
        const auto spoil = [&](Effect effect, const char* text) {
            if (!result.spoiled) { result.spoiled = Fault{effect, at, text}; }
        };
        f = fields_as_smoke(line, std::move(f));
        const auto value = [&](std::size_t i) {
            // SMOKE reads a code, a column or a row up to its point, so 49.0 is 49.
            return i < f.size() ? signed_number(i == 1 ? f[i] : without_zero_decimals(f[i])) : std::nullopt;
        };
        const std::array numbers{value(0), value(1), value(2), value(3)};
        const auto fraction = f.size() > 4 ? fortran_number(f[4]) : std::nullopt;
        if (!numbers[0] || !numbers[1] || !numbers[2] || !numbers[3] || !fraction || f.size() > 10) {
            return spoil(Effect::stops, f.empty() ? "a comment line must begin with #, not !"
                                                  : "this is not a row of code, county, column, row and fraction");
        }
        const Cell cell{*numbers[2], *numbers[3]};
        if (cell == Cell{}) { return; }
        if (!grid.holds(cell)) {
            return spoil(Effect::loses,
                         "a cell beyond the header's grid makes SMOKE discard this file's surrogates, "
                         "and those that it reads after them");
        }
        const std::pair key{*numbers[0], static_cast<std::uint32_t>(*numbers[1])};
        if (last == counties.end() || last->first != key) {
            if (!codes.contains(key.first)) { return; }
            last = counties.try_emplace(key, AuditedCounty{.place = at}).first;
        }
        add_fraction(last->second, cell, f[4], *fraction, static_cast<std::size_t>(f[4].data() - line.data()), at);
    });
    return result;
}

/// Takes in what wellgrid says of a surrogate file in the comments at its top.
void read_comments(const fs::path& file, AuditedSurrogates& surrogates) {
    for_each_line_while(file, [&](std::string_view line, std::size_t) {
        if (line.starts_with("#IOAPI_ISPH=") && surrogates.earth.empty()) { surrogates.earth = trim(line.substr(12)); }
        if (line.starts_with(cut_region_mark)) {
            surrogates.cut_regions.insert(
                static_cast<std::uint32_t>(whole_number(trim(line.substr(cut_region_mark.size()))).value_or(0)));
        }
        return line.starts_with('#');
    });
}

struct Listing {
    std::map<int, Place> codes;
    std::map<fs::path, std::set<int>> files;
};

Listing read_listing(const fs::path& srgdesc, const fs::path& folder, ProblemLog& log) {
    Listing listing;
    for_each_row(srgdesc, 256, 256, log, [&](const Fields& f, const Place& at) {
        if (f[0].starts_with('#')) { return; }  // SRGDESC, unlike other files, may have an indented comment
        if (std::any_of(f.begin() + 4, f.end(), [](auto field) { return !field.empty(); })) {
            log.report(Effect::stops, at, "the line has more than 4 fields; put the description in quotes");
            return;
        }
        const auto code = signed_number(f[1]);
        const fs::path file = folder / f[3].substr(0, 60);
        if (!code) { log.report(Effect::doubt, at, "its code is not a whole number, so the row serves no source"); }
        if (code) { listing.codes.try_emplace(*code, at); }
        if (fs::is_regular_file(file)) {
            listing.files[file].insert(code.value_or(-1));
        } else {
            log.report(Effect::stops, at,
                       fmt::format("there is no file {} in {}{}", in_quotes(f[3].substr(0, 60)),
                                   folder.empty() ? "this folder" : folder.string(),
                                   f[3].size() > 60 ? ": names are cut at 60 characters" : ""));
        }
    });
    return listing;
}

}  // namespace

AuditedSurrogates read_as_smoke(const fs::path& srgdesc, const std::string& grid, const SmokeInputs& inputs,
                                ProblemLog& log) {
    const Listing listing = read_listing(srgdesc, surrogate_folder(inputs, grid).value_or(srgdesc.parent_path()), log);
    AuditedSurrogates result{.listed = listing.codes};
    for (const auto& [file, codes] : listing.files) {
        const FileHeader header = header_of(file, log);
        result.for_polygons = result.for_polygons || header.for_polygons;
        if (!header.grid || header.for_polygons) { continue; }
        if (!result.header) { result.header = header.grid; }
        if (!is_same_header(*result.header, *header.grid)) {
            log.report(Effect::stops, header.grid->defined_at,
                       "the grid's name, numbers or size differ from those in " + result.header->defined_at.file);
        }
        read_comments(file, result);
        const FileRows rows = read_rows(file, *header.grid, codes, result.counties);
        for (const int code : codes) {
            if (!rows.any) { result.only_header[code] = Place{file.string()}; }
            if (rows.spoiled) { result.spoiled.try_emplace(code, *rows.spoiled); }
        }
    }
    std::erase_if(result.only_header, [&](const auto& entry) {
        const auto row = result.counties.lower_bound({entry.first, 0});
        return row != result.counties.end() && row->first.first == entry.first;
    });
    return result;
}

}  // namespace wellgrid
