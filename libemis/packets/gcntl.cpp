#include "packets/gcntl.hpp"

#include <fmt/core.h>

#include "inventories/pollutants.hpp"
#include "inventories/smoke_text.hpp"
#include "packets/packet_cells.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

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
           record.sic.empty() && !names_no_source(record) && !record.date &&
           ids.find_first_of(" ,;\t!\"'") == std::string::npos;
}

}  // namespace

bool names_no_source(const PacketRecord& r) {
    return (r.region + r.facility + r.scc + r.mact + r.naics + r.sic).empty();
}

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
            if (names_no_source(packets[*kind].emplace_back(gcntl_record(fields, *kind, at)))) {
                warnings.push_back(
                    at.text() + ": the row has no region, SCC or facility. It is applied here, but SMOKE misreads it.");
            }
        }
    }
    return packets;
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
