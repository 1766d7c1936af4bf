// CoST's extended packets as CSV.
#include <fmt/core.h>

#include "files/files.hpp"
#include "inventories/table_cells.hpp"
#include "packets/gcntl.hpp"
#include "packets/packet_cells.hpp"
#include "packets/packet_index.hpp"
#include "tables/named_table.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"
#include "wellgrid/inventory.hpp"
#include "wellgrid/packets.hpp"

namespace wellgrid {
namespace {

constexpr std::array<std::string_view, 12> month_prefixes{"JAN", "FEB", "MAR", "APR", "MAY", "JUN",
                                                          "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"};
constexpr std::array<std::string_view, 4> value_names{"", "PROJ_FACTOR", "PCTRED", "CAP"};

YearValues values_in(const NamedTable::Record& row, std::string_view name, PacketKind kind, bool any_months) {
    YearValues values;
    for (int month = 0; month <= (any_months ? 12 : 0); ++month) {
        const std::string column =
            fmt::format("{}_{}", month == 0 ? "ANN" : month_prefixes.at(static_cast<std::size_t>(month - 1)), name);
        const auto value = row.maybe_number(column);
        if (value && month == 0) { values.annual = checked_value(*value, kind, row.place(column)); }
        if (value && month > 0) { values.monthly[month] = checked_value(*value, kind, row.place(column)); }
    }
    return values;
}

PacketRecord record_in(const NamedTable::Record& row, PacketKind kind, bool any_months) {
    const auto key = [&](const char* column) { return key_text(row[column]); };
    PacketRecord record{region_text(row["REGION_CD"], row.place("REGION_CD")),
                        key("FACILITY_ID"),
                        key("UNIT_ID"),
                        key("REL_POINT_ID"),
                        key("PROCESS_ID"),
                        key("SCC"),
                        key("POLL"),
                        key("MACT"),
                        key("NAICS"),
                        key("SIC")};
    for (const char* column : {"FACILITY_ID", "UNIT_ID", "REL_POINT_ID", "PROCESS_ID", "SCC", "POLL"}) {
        if (contains(row[column], "E+") && parse_number(row[column])) {
            row.fail(column, in_quotes(row[column]) + " is not a code",
                     "A spreadsheet rounded it: keep the column as text.");
        }
    }
    if (!record.scc.empty()) { checked_scc(record.scc, row.place("SCC")); }
    if (record.mact.empty() && kind != PacketKind::closure && !key("REG_CODE").empty()) {
        record.mact = key("REG_CODE");
        // Beside finer keys it has no rank, and is a remark.
        if (!has_cost_rank(record, kind)) { record.mact.clear(); }
    }
    if (lower(record.pollutant) == "voc") { record.pollutant = "VOC"; }  // so that it acts on the HAPs within it
    record.place = row.place();
    record.country = row["COUNTRY_CD"];
    record.comment = row["COMMENT"];
    const char* dated = kind == PacketKind::closure ? "EFFECTIVE_DATE" : "COMPLIANCE_DATE";
    if (const auto date = parse_period(row[dated]); date || !key(dated).empty()) {
        if (!date) {
            row.fail(dated, in_quotes(row[dated]) + " is not a date", "Write it month first, like 07/01/2023.");
        }
        record.date = date->start;
    }
    if (kind == PacketKind::closure) { return record; }
    const std::string_view name = value_names.at(static_cast<std::size_t>(kind));
    record.values = values_in(row, name, kind, any_months);
    if (kind == PacketKind::allowable) { record.replacement = values_in(row, "REPLACEMENT", kind, any_months); }
    if (record.values.empty() && record.replacement.empty()) {
        row.fail(fmt::format("ANN_{}", name), "the record has no value", "Give one, or remove the record.");
    }
    if (kind == PacketKind::control) {
        const std::string replacement = upper(row["REPLACEMENT"]);
        if (replacement != "A" && replacement != "R") {
            row.fail("REPLACEMENT", in_quotes(replacement) + " is neither A nor R",
                     "Write A for an add-on control, R for a replacement.");
        }
        record.replaces_control = replacement == "R";
        const std::string applied = upper(row["APPLICATION_CONTROL"]);
        if (!applied.empty() && applied != "Y" && applied != "N") {
            row.fail("APPLICATION_CONTROL", in_quotes(applied) + " is neither Y nor N", "Write Y to apply the record.");
        }
        record.applied = applied == "Y";
    }
    return record;
}

std::string values_csv(const YearValues& values) {
    std::string text = values.annual ? plain_number(*values.annual) : "";
    for (int month = 1; month <= 12; ++month) {
        text += ',' + (values.monthly.contains(month) ? plain_number(values.monthly.at(month)) : "");
    }
    return text + ',';
}

std::string values_header(std::string_view name) {
    std::string text = fmt::format("ANN_{},", name);
    for (const auto month : month_prefixes) { text += fmt::format("{}_{},", month, name); }
    return text;
}

/// A key under another name would be taken for a blank one, which matches every source.
void refuse_unknown_columns(const NamedTable& table, PacketKind kind) {
    const std::string header = packet_csv({}, kind);
    std::vector<std::string> known{"MACT",       "FACILITY_NAME", "COMMENTS",       "RECORD_ID",
                                   "DATASET_ID", "VERSION",       "DELETE_VERSIONS"};
    for (const auto name : split(std::string_view{header}.substr(0, header.find('\n')), ',')) {
        known.emplace_back(name);
    }
    table.allow(known);
}

/// What a record says that will not count, or not as its writer may expect.
std::vector<std::pair<std::string, std::string_view>> cautions_on(const NamedTable::Record& row,
                                                                  const PacketRecord& record, PacketKind kind) {
    constexpr std::string_view ignored = "is not matched, as in CoST";
    std::vector<std::pair<std::string, std::string_view>> cautions;
    const auto caution = [&](const char* column, std::string_view text) {
        if (!key_text(row[column]).empty()) { cautions.emplace_back(column, text); }
    };
    for (const char* column : {"TRIBAL_CODE", "CENSUS_TRACT_CD", "SHAPE_ID", "EMIS_TYPE"}) { caution(column, ignored); }
    caution("REG_CODE",
            record.mact == key_text(row["REG_CODE"]) ? "limits the record to sources with that code" : ignored);
    if (!record.replacement.empty() && !record.values.empty()) {
        cautions.emplace_back("a cap", "stands beside a replacement, which alone counts, as in CoST");
    }
    if (kind != PacketKind::closure) { return cautions; }
    for (const char* column : {"SCC", "POLL"}) {
        caution(column, "is not matched, as in CoST: all SCCs and pollutants close");
    }
    if (record.facility.empty() && record.region.ends_with("000")) {
        cautions.emplace_back("a state's REGION_CD", "closes none of its counties, as in CoST. Give a row for each");
    }
    return cautions;
}

}  // namespace

std::vector<PacketRecord> read_packet(const std::filesystem::path& file, PacketKind kind, int base_year,
                                      std::vector<std::string>& warnings) {
    if (const std::string start = upper("\n" + first_text(file));
        contains(start, "\n/PROJECTION") || contains(start, "\n/CONTROL")) {
        return parse_gcntl(read_text(file), file.string(), base_year, warnings)[kind];
    }
    const std::array<std::vector<std::string>, 4> required{{{"REGION_CD", "FACILITY_ID", "EFFECTIVE_DATE"},
                                                            {"ANN_PROJ_FACTOR"},
                                                            {"ANN_PCTRED", "REPLACEMENT", "APPLICATION_CONTROL"},
                                                            {"ANN_CAP"}}};
    const NamedTable table{file, required.at(static_cast<std::size_t>(kind))};
    refuse_unknown_columns(table, kind);
    const bool any_months = std::any_of(table.header().begin(), table.header().end(), [](const std::string& name) {
        return has(month_prefixes, upper(name.substr(0, 3)));
    });
    std::vector<PacketRecord> records;
    std::map<std::pair<std::string, std::string_view>, std::size_t> cautions;
    table.for_each([&](const NamedTable::Record& row) {
        records.push_back(record_in(row, kind, any_months));
        for (const auto& caution : cautions_on(row, records.back(), kind)) { ++cautions[caution]; }
    });
    if (records.empty()) { warnings.push_back(file.string() + ": the packet has no records."); }
    for (const auto& [caution, count] : cautions) {
        warnings.push_back(fmt::format("{}: {}, filled in {}, {}.", file.string(), caution.first,
                                       counted(count, "record"), caution.second));
    }
    return records;
}

std::string packet_csv(const std::vector<PacketRecord>& records, PacketKind kind) {
    const bool closes = kind == PacketKind::closure;
    const bool dated = kind != PacketKind::projection;
    std::string text = "COUNTRY_CD,REGION_CD,FACILITY_ID,UNIT_ID,REL_POINT_ID,PROCESS_ID,";
    text += closes ? "FACILITY_NAME,TRIBAL_CODE,SCC,POLL,EFFECTIVE_DATE,"
                   : "TRIBAL_CODE,CENSUS_TRACT_CD,SHAPE_ID,EMIS_TYPE,SCC,POLL,REG_CODE,SIC,NAICS,";
    if (dated && !closes) {
        text += kind == PacketKind::control ? "COMPLIANCE_DATE,APPLICATION_CONTROL,REPLACEMENT,PRI_CM_ABBREV,"
                                            : "COMPLIANCE_DATE,";
    }
    if (!closes) { text += values_header(value_names.at(static_cast<std::size_t>(kind))); }
    text += (kind == PacketKind::allowable ? values_header("REPLACEMENT") : "") + "COMMENT\n";
    for (const auto& r : records) {
        text += fmt::format("US,{},{},{},{},{},,,{}{},{},", r.region, csv_cell(r.facility), csv_cell(r.unit),
                            csv_cell(r.release_point), csv_cell(r.process), closes ? "" : ",,", csv_cell(r.scc),
                            csv_cell(r.pollutant));
        if (!closes) { text += fmt::format("{},{},{},", csv_cell(r.mact), csv_cell(r.sic), csv_cell(r.naics)); }
        if (dated) {
            text += r.date ? fmt::format("{:02}/{:02}/{},", std::max<int>(r.date.month, 1),
                                         std::max<int>(r.date.day, 1), r.date.year)
                           : ",";
        }
        if (kind == PacketKind::control) {
            text += fmt::format("{},{},,", r.applied ? "Y" : "N", r.replaces_control ? "R" : "A");
        }
        if (!closes) { text += values_csv(r.values); }
        text += (kind == PacketKind::allowable ? values_csv(r.replacement) : "") + csv_text(r.comment.substr(0, 250)) +
                '\n';
    }
    return text;
}

}  // namespace wellgrid
