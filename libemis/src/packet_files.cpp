// CoST's extended packets as CSV, and SMOKE's GCNTL.
#include <fmt/core.h>

#include "src/table_cells.hpp"
#include "support/files.hpp"
#include "support/gcntl.hpp"
#include "support/named_table.hpp"
#include "support/parse.hpp"
#include "support/pollutants.hpp"
#include "support/smoke_text.hpp"
#include "support/text.hpp"
#include "wellgrid/inventory.hpp"
#include "wellgrid/packets.hpp"

namespace wellgrid {
namespace {

constexpr std::array<std::string_view, 12> month_prefixes{"JAN", "FEB", "MAR", "APR", "MAY", "JUN",
                                                          "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"};
constexpr std::array<std::string_view, 4> value_names{"", "PROJ_FACTOR", "PCTRED", "CAP"};

std::string key_text(std::string_view cell) {
    cell = cell == "-9.0" ? "" : whole_code(cell);
    return cell == "-9" || cell.find_first_not_of('0') == std::string_view::npos ? "" : std::string{cell};
}

std::string region_text(std::string_view cell, const Place& at) {
    if (key_text(cell).empty()) { return {}; }
    const auto code = whole_number(key_text(cell));
    if (!code || *code > 999999) {
        throw InputError{at, fmt::format("{} is not a county or a state", in_quotes(cell)),
                         "Give five digits, or a state's two."};
    }
    return fmt::format("{:05}", *code < 100 ? *code * 1000 : *code);
}

double checked_value(double value, PacketKind kind, const Place& at) {
    if (value < 0) {
        throw InputError{
            at, fmt::format("{} is negative", plain_number(value)),
            kind == PacketKind::projection ? "A factor multiplies: 0.8 is a fall of 20 %." : "Give zero or more."};
    }
    if (kind == PacketKind::control && value > 100) {
        throw InputError{at, fmt::format("{} is more than 100 percent", plain_number(value)),
                         "Give a percent from 0 to 100."};
    }
    return value;
}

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
    record.place = row.place();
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

PacketRecord gcntl_record(std::vector<std::string_view> f, PacketKind kind, const Place& at) {
    f.resize(17);
    const auto number = [&](std::size_t i, const char* name) {
        const auto value = fortran_number(f[i]);
        if (!value) {
            throw InputError{at, fmt::format("its {} is {}", name, f[i].empty() ? "blank" : "not a number"),
                             "Give it. A control needs all three percents."};
        }
        return checked_value(*value, kind, at);
    };
    const bool projects = kind == PacketKind::projection;
    const std::size_t ids = projects ? 6 : 11;
    PacketRecord record{region_text(f[0], at),
                        key_text(f[ids]),
                        key_text(f[ids + 1]),
                        key_text(f[ids + 2]),
                        key_text(f[ids + 3]),
                        key_text(f[1]),
                        key_text(f[projects ? 3 : 2]),
                        key_text(f[projects ? 5 : 8]),
                        "",
                        key_text(f[projects ? 4 : 7])};
    record.values.annual =
        projects ? number(2, "factor")
                 : number(4, "efficiency") * number(5, "rule effectiveness") * number(6, "rule penetration") / 1e4;
    record.applied = projects || upper(f[9]) == "Y";
    record.replaces_control = !projects && upper(f[10]) == "R";
    for (const auto& known : known_pollutants()) {  // GCNTL has INVTABLE's names, and FF10 its codes
        if (!record.pollutant.empty() && known.smoke_name == record.pollutant) { record.pollutant = known.code; }
    }
    record.from_gcntl = true;
    record.place = at;
    return record;
}

bool has_gcntl_form(const PacketRecord& record) {
    const std::string ids =
        record.facility + record.unit + record.release_point + record.process + record.scc + record.pollutant;
    return record.values.annual && record.values.monthly.empty() && record.naics.empty() && record.mact.empty() &&
           record.sic.empty() && !record.date && ids.find_first_of(" ,;\t!\"'") == std::string::npos;
}

}  // namespace

Packets parse_gcntl(std::string_view text, const std::string& file, int base_year, std::vector<std::string>& warnings) {
    Packets packets;
    std::optional<PacketKind> kind;
    std::size_t number = 0;
    for (const auto line : split(text, '\n')) {
        const Place at = Place::at_line(file, ++number);
        if (line.starts_with('/')) {
            const auto words = words_of(line);
            const std::string name = words.empty() ? "" : words.front();
            kind = name == "projection" ? PacketKind::projection
                                        : (name == "control" ? std::optional{PacketKind::control} : std::nullopt);
            if (!kind && name != "end") {
                warnings.push_back(fmt::format("{}: the packet {} is not applied.", at.text(), in_quotes(line)));
            }
            if (kind == PacketKind::projection && base_year != 0 &&
                (words.size() < 2 || whole_number(words[1]) != base_year)) {
                throw InputError{at, fmt::format("the packet does not start from the inventory's year, {}", base_year),
                                 fmt::format("Write /PROJECTION {} YYYY/.", base_year)};
            }
        } else if (const auto fields = smoke_fields(line); kind && !fields.empty() && !line.starts_with('#')) {
            packets[*kind].push_back(gcntl_record(fields, *kind, at));
        }
    }
    return packets;
}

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
    std::size_t with_reg_code = 0;
    table.for_each([&](const NamedTable::Record& row) {
        records.push_back(record_in(row, kind, any_months));
        with_reg_code += key_text(row["REG_CODE"]).empty() ? 0 : 1;
    });
    if (records.empty()) { warnings.push_back(file.string() + ": the packet has no records."); }
    if (with_reg_code > 0) {
        warnings.push_back(
            fmt::format("{}: REG_CODE, filled in {}, is not matched, as in CoST. Name the column MACT to match on it.",
                        file.string(), counted(with_reg_code, "record")));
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

std::optional<std::string> gcntl_text(const Packets& packets, int base_year, int future_year) {
    if (!packets[PacketKind::closure].empty() || !packets[PacketKind::allowable].empty()) { return std::nullopt; }
    std::string text;
    for (const PacketKind kind : {PacketKind::projection, PacketKind::control}) {
        if (packets[kind].empty()) { continue; }
        text +=
            kind == PacketKind::control ? "/CONTROL/\n" : fmt::format("/PROJECTION {} {}/\n", base_year, future_year);
        for (const auto& r : packets[kind]) {
            if (!has_gcntl_form(r)) { return std::nullopt; }
            const std::string start = fmt::format("{:0>6},{}", r.region, r.scc.empty() ? "0" : r.scc);
            const std::string pollutant = r.pollutant.empty() ? "-9" : pollutant_named(r.pollutant).smoke_name;
            const std::string value = plain_number(r.values.annual.value_or(0));
            text += kind == PacketKind::projection
                        ? fmt::format("{},{},{}{}", start, value, pollutant, r.facility.empty() ? "" : ",-9,-9")
                        : fmt::format("{},{},-9,{},100,100,-9,-9,{},{}", start, pollutant, value, r.applied ? "Y" : "N",
                                      r.replaces_control ? "R" : "A");
            text += r.facility.empty() ? "\n"
                                       : fmt::format(",{},{},{},{}\n", r.facility, r.unit, r.release_point, r.process);
        }
        text += "/END/\n";
    }
    return text.empty() ? std::nullopt : std::optional{text};
}

}  // namespace wellgrid
