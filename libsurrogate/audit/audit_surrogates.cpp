// Surrogate files as Grdmat reads them.
#include "audit/audit_surrogates.hpp"

#include <fmt/core.h>

#include "files/files.hpp"
#include "inventories/smoke_text.hpp"
#include "smoke/surrogate_text.hpp"
#include "values/text.hpp"
#include "wellgrid/smoke_files.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

class SurrogateFileAudit {
public:
    SurrogateFileAudit(Auditor& auditor, AuditedSurrogates& result, const std::set<int>& codes)
        : m_auditor{auditor}, m_result{result}, m_codes{codes} {}

    void read(const fs::path& file) {
        m_at = Place::at_line(file.string(), 0);
        for_each_line(file, [&](std::string_view line, std::size_t number) {
            m_at.row = number;
            if (line.starts_with('#')) {
                read_comment(line);
            } else if (!trim(line).empty() && !m_result.for_polygons) {
                read_row(line);
            }
        });
        if (!m_has_header) {
            m_auditor.report(Problem::Effect::stops, Place{file.string()}, "the file has no #GRID line");
        }
        for (const int code : m_has_rows ? std::set<int>{} : m_codes) {
            m_result.only_header[code] = Place{file.string()};
        }
    }

private:
    void stop(std::string text) { m_auditor.report(Problem::Effect::stops, m_at, std::move(text)); }

    void read_comment(std::string_view line) {
        if (line.starts_with("#IOAPI_ISPH=")) { m_result.earth = trim(line.substr(12)); }
        const bool polygons = upper(line.substr(0, 8)) == "#POLYGON";
        if (m_has_header || !(polygons || upper(line.substr(0, 5)) == "#GRID")) { return; }
        m_has_header = true;
        m_result.for_polygons = polygons;
        try {
            m_grid = parse_surrogate_header(line.substr(0, 320), m_at);
        } catch (const InputError& error) { return stop(error.problem()); }
        if (m_grid.projection.type == Projection::undefined) {
            return stop(fmt::format("SMOKE does not know the projection word {}", in_quotes(m_grid.projection.name)));
        }
        if (!m_result.header) { m_result.header = m_grid; }
        const Grid& first = *m_result.header;
        if (upper(first.name) != upper(m_grid.name) || offset_between(first, m_grid) != Cell{} ||
            first.columns != m_grid.columns || first.rows != m_grid.rows) {
            stop(fmt::format("the grid's name, numbers or size differ from those in {}", first.defined_at.file));
        }
    }

    /// SMOKE sees only a line's first 60 characters, and 20 of each field.
    void read_row(std::string_view line) {
        m_has_rows = true;
        const auto meant = smoke_fields(line);
        if (meant.empty()) { return stop("a comment line must begin with #, not !"); }
        const auto number = [&](std::size_t i) {
            return i < meant.size() ? whole_number(meant[i].substr(meant[i].starts_with('-') ? 1 : 0)) : std::nullopt;
        };
        const auto fraction = meant.size() > 4 ? fortran_number(meant[4]) : std::nullopt;
        if (!number(0) || !number(1) || !number(2) || !number(3) || !fraction || meant.size() > 10) {
            return stop("this is not a row of code, county, column, row and fraction");
        }
        const auto value = [&](std::size_t i) {
            return static_cast<int>(std::min<std::int64_t>(number(i).value_or(0), 2e9)) *
                   (meant[i].starts_with('-') ? -1 : 1);
        };
        const Cell cell{value(2), value(3)};
        if (!m_codes.contains(value(0)) || cell == Cell{}) { return; }
        if (m_grid.columns > 0 && !m_grid.holds(cell)) {
            m_result.out_of_range.try_emplace(value(0), m_at);
            return;
        }
        const std::pair key{value(0), static_cast<std::uint32_t>(value(1))};
        if (m_county == nullptr || key != m_key) {
            m_county = &m_result.counties.try_emplace(m_key = key, AuditedCounty{.place = m_at}).first->second;
        }
        const auto start = static_cast<std::size_t>(meant[4].data() - line.data());
        const std::size_t seen = std::min<std::size_t>(20, 60 - std::min<std::size_t>(60, start));
        const double read = seen >= meant[4].size() ? *fraction : fortran_number(meant[4].substr(0, seen)).value_or(0);
        if (std::abs(read - *fraction) > 1e-6) {
            blame(fmt::format("SMOKE reads the fraction {} as {}: it sees 20 characters of a field and 60 of a line",
                              meant[4], plain_number(read)));
        }
        if (read < 0) { blame("a negative fraction is not allocated"); }
        add(cell, std::max(0.0, read));
    }

    void add(Cell cell, double fraction) {
        auto& rows = m_county->rows;
        const auto before = [](const AuditedCounty::Row& row, Cell other) {
            return std::pair{row.cell.column, row.cell.row} < std::pair{other.column, other.row};
        };
        const auto place = rows.empty() || before(rows.back(), cell)
                               ? rows.end()
                               : std::lower_bound(rows.begin(), rows.end(), cell, before);
        m_county->sum += fraction;
        if (place != rows.end() && place->cell == cell) {
            blame("the cell stands twice: one value is kept, but both count in the sum");
            place->fraction = fraction;
        } else {
            rows.insert(place, {cell, fraction});
        }
    }

    void blame(std::string text) {
        if (!m_county->fault.empty()) { return; }
        m_county->fault = std::move(text);
        m_county->place = m_at;
    }

    Auditor& m_auditor;
    AuditedSurrogates& m_result;
    const std::set<int>& m_codes;
    Place m_at;
    Grid m_grid;
    bool m_has_header = false;
    bool m_has_rows = false;
    std::pair<int, std::uint32_t> m_key;
    AuditedCounty* m_county = nullptr;
};

}  // namespace

AuditedSurrogates read_as_smoke(const fs::path& srgdesc, Auditor& auditor) {
    AuditedSurrogates result;
    std::map<fs::path, std::set<int>> files;
    auditor.for_each_row(srgdesc, 256, 4, [&](const Auditor::Fields& fields, const Place& at) {
        const auto code = whole_number(fields[1]);
        const fs::path file = srgdesc.parent_path() / fields[3].substr(0, 60);
        if (!code || *code > 2'000'000'000 || !fs::is_regular_file(file)) {
            auditor.report(Problem::Effect::stops, at,
                           code ? fmt::format("there is no file {}{}", in_quotes(fields[3].substr(0, 60)),
                                              fields[3].size() > 60 ? ": names are cut at 60 characters" : "")
                                : "its code is not a whole number");
        } else if (!files[file].insert(static_cast<int>(*code)).second) {
            auditor.report(Problem::Effect::loses, at,
                           "this file is listed twice for the code, so each of its rows stands twice");
        }
        result.listed.try_emplace(static_cast<int>(std::min<std::int64_t>(code.value_or(0), 2e9)), at);
    });
    for (const auto& [file, codes] : files) { SurrogateFileAudit{auditor, result, codes}.read(file); }
    std::erase_if(result.only_header, [&](const auto& entry) {
        const auto row = result.counties.lower_bound({entry.first, 0});
        return row != result.counties.end() && row->first.first == entry.first;
    });
    return result;
}

}  // namespace wellgrid
