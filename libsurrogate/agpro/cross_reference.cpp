#include <fmt/core.h>

#include <array>

#include "agpro/codes.hpp"
#include "files/files.hpp"
#include "inventories/smoke_text.hpp"
#include "values/text.hpp"
#include "wellgrid/smoke_files.hpp"

namespace wellgrid {
namespace {

/// SMOKE pads SCCs with zeros on the left, so leading zeros make no difference to a match.
std::string without_leading_zeros(std::string_view scc) {
    return means_any(scc) ? "" : std::string{scc.substr(scc.find_first_not_of('0'))};
}

}  // namespace

bool CrossReference::add(Row row) {
    const std::pair key{without_leading_zeros(row.scc), row.region};
    if (key.first.empty()) { row.scc.clear(); }
    m_has_regions = m_has_regions || row.region != 0;
    return m_rows.try_emplace(key, std::move(row)).second;
}

const CrossReference::Row* CrossReference::find(std::uint32_t region, std::string_view scc) const {
    if (region != 0 && !m_has_regions) { return nullptr; }
    const auto found = m_rows.find({without_leading_zeros(scc), region});
    return found == m_rows.end() ? nullptr : &found->second;
}

const CrossReference::Row* CrossReference::match(Fips county, std::string_view scc, bool full_scc_only) const {
    const std::array regions{county.code, county.whole_state().code, 0U};
    const std::string family =
        scc.size() > 3 && !full_scc_only ? std::string{scc.substr(0, scc.size() - 3)} + "000" : std::string{scc};
    for (const std::uint32_t region : regions) {
        for (const std::string_view key : {scc, std::string_view{family}}) {
            if (const Row* row = find(region, key)) { return row; }
        }
    }
    for (const std::uint32_t region : regions) {
        if (const Row* row = find(region, "")) { return row; }
    }
    return nullptr;
}

std::vector<CrossReference::Row> CrossReference::rows() const {
    std::vector<Row> result;
    result.reserve(m_rows.size());
    for (const auto& [key, row] : m_rows) { result.push_back(row); }
    return result;
}

std::string agref_text(const CrossReference& xref, std::string_view note) {
    std::string text = "# region;SCC;surrogate\n";
    if (!note.empty()) { text += "# " + smoke_comment(note, 250) + "\n"; }
    for (const auto& row : xref.rows()) {
        text += fmt::format("{:06};{};{}\n", row.region, row.scc.empty() ? "0" : row.scc, row.code);
    }
    return text;
}

CrossReference read_agref(const std::filesystem::path& file) {
    CrossReference xref;
    for_each_line(file, [&](std::string_view line, std::size_t number) {
        const auto fields = smoke_fields(line);
        if (fields.empty() || line.starts_with('#') || line.starts_with('/')) { return; }
        const Place at = Place::at_line(file.string(), number);
        const auto region = means_any(fields[0]) ? 0 : whole_number(fields[0]);
        const auto code = fields.size() == 3 ? whole_number(fields[2]) : std::nullopt;
        if (!region || !code || *region > 999999 || *code > largest_surrogate_code || fields[1].size() > 20) {
            throw InputError{at, "this is not a row of region, SCC and surrogate code",
                             "Write it like 000000;2310020600;685, with any comment after a !."};
        }
        const CrossReference::Row row{static_cast<std::uint32_t>(*region), std::string{fields[1]},
                                      static_cast<int>(*code), at};
        if (!xref.add(row) && xref.find(row.region, row.scc)->code != row.code) {
            throw InputError{at,
                             fmt::format("line {} gives this region and SCC another surrogate",
                                         xref.find(row.region, row.scc)->place.row),
                             "Remove one of the two."};
        }
    });
    return xref;
}

}  // namespace wellgrid
