#include <fmt/core.h>

#include "inventories/smoke_text.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"
#include "wellgrid/ff10.hpp"
#include "wellgrid/values.hpp"

namespace wellgrid {
namespace {

constexpr std::string_view monthly_names =
    "jan_value,feb_value,mar_value,apr_value,may_value,jun_value,jul_value,aug_value,sep_value,oct_value,"
    "nov_value,dec_value,jan_pctred,feb_pctred,mar_pctred,apr_pctred,may_pctred,jun_pctred,jul_pctred,"
    "aug_pctred,sep_pctred,oct_pctred,nov_pctred,dec_pctred,comment";
constexpr std::string_view nonpoint_names =
    "country_cd,region_cd,tribal_code,census_tract_cd,shape_id,scc,emis_type,poll,ann_value,ann_pct_red,"
    "control_ids,control_measures,current_cost,cumulative_cost,projection_factor,reg_codes,calc_method,"
    "calc_year,date_updated,data_set_id";
constexpr std::string_view point_names =
    "country_cd,region_cd,tribal_code,facility_id,unit_id,rel_point_id,process_id,agy_facility_id,"
    "agy_unit_id,agy_rel_point_id,agy_process_id,scc,poll,ann_value,ann_pct_red,facility_name,erptype,"
    "stkhgt,stkdiam,stktemp,stkflow,stkvel,naics,longitude,latitude,ll_datum,horiz_coll_mthd,"
    "design_capacity,design_capacity_units,reg_codes,fac_source_type,unit_type_code,control_ids,"
    "control_measures,current_cost,cumulative_cost,projection_factor,submitter_id,calc_method,data_set_id,"
    "facil_category_code,oris_facility_code,oris_boiler_id,ipm_yn,calc_year,date_updated,fug_height,"
    "fug_width_xdim,fug_length_ydim,fug_angle,zipcode,annual_avg_hours_per_year";

std::vector<std::string_view> with_months(std::string_view names) {
    auto columns = split(names, ',');
    for (const auto name : split(monthly_names, ',')) { columns.push_back(name); }
    return columns;
}

Ff10Layout layout_of(InventoryKind kind) {
    const auto at = [&](std::string_view name) { return ff10_column(kind, name); };
    return {at("region_cd"),     at("tribal_code"), at("facility_id"), at("unit_id"),   at("rel_point_id"),
            at("process_id"),    at("scc"),         at("poll"),        at("ann_value"), at("ann_pct_red"),
            at("facility_name"), at("naics"),       at("longitude"),   at("latitude"),  at("projection_factor"),
            at("reg_codes"),     at("calc_year"),   at("jan_value"),   at("jan_pctred")};
}

/// SMOKE looks for its keywords anywhere in a comment, and takes a nonpoint file that mentions `_point` for a point
/// file.
std::string defused(std::string comment, InventoryKind kind) {
    std::replace_if(
        comment.begin(), comment.end(), [](char c) { return c == '\n' || c == '\r'; }, ' ');
    if (kind == InventoryKind::nonpoint) {
        for (auto at = lower(comment).find("_point"); at != std::string::npos; at = lower(comment).find("_point")) {
            comment[at] = ' ';
        }
    }
    const std::string start = upper(comment.substr(0, 8));
    for (const char* keyword : {"#YEAR", "#DATA ", "#COUNTRY", "#TYPE", "#UNITS", "#POLID", "#FORMAT", "#ORL"}) {
        if (start.starts_with(keyword)) { return "#DESC " + comment.substr(1); }
    }
    return comment;
}

std::string cell_for_smoke(std::string_view text) {
    std::string safe{text};
    std::replace(safe.begin(), safe.end(), '"', '\'');
    std::replace_if(
        safe.begin(), safe.end(), [](char c) { return c == '!' || (c >= 0 && c < ' '); }, ' ');
    return safe.find_first_of(" ,;#'") == std::string::npos ? safe : '"' + safe + '"';
}

bool is_one_field(std::string_view cell) {
    const bool quoted = cell.size() >= 2 && cell.front() == '"' && cell.back() == '"';
    return (quoted ? cell.substr(1, cell.size() - 2).find_first_of("\"!") : cell.find_first_of("\"! ;\t'")) ==
           std::string_view::npos;
}

/// The place of the comma after the cell that begins at `start`, or the line's size. It is npos if a quote stays open.
std::size_t end_of_cell(std::string_view line, std::size_t start) {
    std::size_t at = start;
    while (at < line.size() && line[at] != ',' && line[at] != '"') { ++at; }
    bool quoted = false;
    for (; at < line.size() && (quoted || line[at] != ','); ++at) {
        if (line[at] == '"' && (quoted || line[start] == '"' || trim(line.substr(start, at - start)).empty())) {
            quoted = !quoted;
        }
    }
    return quoted ? std::string_view::npos : at;
}

}  // namespace

std::span<const std::string_view> ff10_columns(InventoryKind kind) {
    static const auto nonpoint = with_months(nonpoint_names);
    static const auto point = with_months(point_names);
    return kind == InventoryKind::point ? point : nonpoint;
}

std::size_t ff10_column(InventoryKind kind, std::string_view name) {
    const auto names = ff10_columns(kind);
    const auto found = std::find(names.begin(), names.end(), name);
    return found == names.end() ? Ff10Layout::none : static_cast<std::size_t>(found - names.begin());
}

const Ff10Layout& ff10_layout(InventoryKind kind) {
    static const Ff10Layout nonpoint = layout_of(InventoryKind::nonpoint);
    static const Ff10Layout point = layout_of(InventoryKind::point);
    return kind == InventoryKind::point ? point : nonpoint;
}

std::string ff10_header(const InventoryHeader& header) {
    std::string text = fmt::format("#FORMAT=FF10_{}\n#COUNTRY={}\n#YEAR={}\n",
                                   header.kind == InventoryKind::point ? "POINT" : "NONPOINT",
                                   header.country.empty() ? "US" : header.country, header.year);
    for (const auto& comment : header.comments) { text += defused(comment, header.kind) + '\n'; }
    const auto names = ff10_columns(header.kind);
    return text + join(std::vector<std::string>{names.begin(), names.end()}, ",") + '\n';
}

Ff10Record::Ff10Record(InventoryKind kind) : m_kind{kind}, m_cells(ff10_columns(kind).size()) {}

void Ff10Record::assign(std::string_view line, const std::string& file, std::size_t number) {
    m_file = &file;
    m_line = number;
    m_own.clear();
    m_cells.clear();
    m_plain_line = has_smokes_marks(line) ? "" : line;
    std::size_t start = 0;
    for (std::size_t end = end_of_cell(line, 0); end != line.size(); end = end_of_cell(line, start)) {
        if (end == std::string_view::npos) {
            throw InputError{place(), "a quote opens in this line and is not closed", "Close it."};
        }
        m_cells.emplace_back(line.data() + start, end - start);
        start = end + 1;
    }
    m_cells.push_back(line.substr(start));
}

std::string_view Ff10Record::operator[](std::size_t column) const {
    if (column >= m_cells.size() || m_cells[column].empty()) { return {}; }
    std::string_view cell = m_cells[column];
    if (static_cast<signed char>(cell.front()) > '"' && static_cast<signed char>(cell.back()) > '"') { return cell; }
    cell = trim(cell);
    return cell.size() >= 2 && cell.front() == '"' && cell.back() == '"' ? trim(cell.substr(1, cell.size() - 2)) : cell;
}

std::optional<double> Ff10Record::number(std::size_t column) const {
    const std::string_view cell = (*this)[column];
    const auto value = cell.empty() ? std::nullopt : parse_number(cell);
    if (!value && !cell.empty()) {
        throw InputError{place(column), fmt::format("{} is not a number", in_quotes(cell)),
                         "Correct the value, or leave it blank."};
    }
    return value;
}

Fips Ff10Record::county() const {
    const auto county = parse_fips((*this)[layout().region]);
    if (!county) {
        throw InputError{place(layout().region),
                         fmt::format("{} is not a FIPS code", in_quotes((*this)[layout().region])),
                         "Give the county's five digits."};
    }
    return *county;
}

Place Ff10Record::place(std::size_t column) const {
    const auto names = ff10_columns(m_kind);
    return {m_file == nullptr ? "" : *m_file, m_line, column < names.size() ? std::string{names[column]} : "", true};
}

void Ff10Record::set_raw(std::size_t column, std::string text) {
    if (column == Ff10Layout::none) { return; }
    m_plain_line = {};
    if (m_cells.size() <= column) { m_cells.resize(column + 1); }
    m_cells[column] = m_own.emplace_back(std::move(text));
}

void Ff10Record::set(std::size_t column, std::string_view text) { set_raw(column, cell_for_smoke(text)); }

void Ff10Record::set(std::size_t column, double value) { set_raw(column, plain_number(value)); }

void Ff10Record::append_to(std::string& text) const {
    if (is_plain()) {
        text.append(m_plain_line) += '\n';
        return;
    }
    // A facility's name stands before its stack and position, so a stray space or quote in it would shift them.
    const std::size_t name = layout().facility_name;
    for (std::size_t column = 0; column < m_cells.size(); ++column) {
        if (column == name && !is_one_field(m_cells[column])) {
            text += cell_for_smoke((*this)[column]);
        } else if (const std::string_view cell = m_cells[column]; !cell.empty()) {
            text += cell.front() > ' ' && cell.back() > ' ' ? cell : trim(cell);  // SMOKE takes a tab for a comma
        }
        text += ',';
    }
    text.back() = '\n';
}

double annual_tons(const Ff10Record& source) {
    const Ff10Layout& at = source.layout();
    if (const auto tons = source.number(at.tons)) { return *tons; }
    double sum = 0;
    for (std::size_t month = 0; month < 12; ++month) { sum += source.number(at.january_tons + month).value_or(0); }
    return sum;
}

}  // namespace wellgrid
