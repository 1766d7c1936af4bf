// libFuzzer's entry. An input's first byte picks a parser, and the rest is its text. Only InputError may come of it.
#include <unistd.h>

#include <cmath>
#include <cstdlib>
#include <fstream>

#include "expressions/expression.hpp"
#include "files/zip.hpp"
#include "tables/table.hpp"
#include "tables/wide_reads.hpp"
#include "values/parse.hpp"
#include "values/usual_values.hpp"
#include "wellgrid/audit.hpp"
#include "wellgrid/packets.hpp"
#include "wellgrid/read_wells.hpp"
#include "wellgrid/smoke_files.hpp"

namespace wellgrid {
namespace {

namespace fs = std::filesystem;

fs::path saved(std::string_view text) {
    static const fs::path file = fs::temp_directory_path() / ("wellgrid-fuzz-" + std::to_string(::getpid()));
    std::ofstream{file, std::ios::binary} << text;
    return file;
}

/// Archives, GIS markup and binary files go to GDAL or netCDF, which are not under test.
bool is_ours_to_read(std::string_view text) {
    const std::size_t first = std::min(text.size(), text.find_first_not_of(" \t\r\n"));
    const bool utf16 = text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF");
    return (utf16 || text.find('\0') == std::string_view::npos) && text.substr(first, 1) != "{" &&
           text.find("opengis") == std::string_view::npos && !text.starts_with("PK") && !text.starts_with("CDF") &&
           !text.starts_with("\x89HDF") && !text.starts_with("\x1F\x8B");
}

void values(std::string_view text) {
    parse_degrees(text, DecimalMark::unknown);
    parse_period(text);
    parse_fips(text);
    const std::string padded = std::string{text} + std::string(16, '7');
    const double quick = short_decimal(std::string_view{padded}.substr(0, text.size())).value();
    if (!std::isnan(quick) && quick != parse_number(text)) { std::abort(); }
}

void wells(std::string_view text) {
    read_wells({.files = {{saved(text)}}, .year = 2002, .keep_months = true}, proj_reprojector());
}

/// The text is cut in two at a form feed: a layout file, and a table to read by it.
void laid_out_wells(std::string_view text) {
    const std::size_t cut = std::min(text.size(), text.find('\f'));
    const Layout layout = read_layout(saved(text.substr(0, cut)));
    if (!layout.crs.empty()) { return; }  // PROJ would open whatever it names
    if (const std::string_view table = text.substr(std::min(text.size(), cut + 1)); is_ours_to_read(table)) {
        read_wells({.files = {{saved(table)}}, .year = 2002, .layouts = {layout}, .keep_months = true},
                   proj_reprojector());
    }
}

void grids(std::string_view text) {
    for (const Grid& grid : read_grids(saved(text))) { grid.validate(); }
}

void expression(std::string_view text) {
    const auto column = [](std::string_view /*name*/) { return Values{{1, NAN}, {"1", "text"}}; };
    static_cast<void>(Expression::filter(text, {"A", "B"}).evaluate(2, column));
}

void surrogates(std::string_view text) { read_surrogates(saved(text)); }

void inventory(std::string_view text) {
    if (text.find("LIST") != std::string_view::npos) { return; }  // it would open whatever it names
    read_inventory(
        saved(text), [](const InventoryHeader&) {}, [](const Ff10Record& row) { annual_tons(row); });
}

void packets(std::string_view text) {
    std::vector<std::string> warnings;
    read_packet(saved(text), packet_kinds.at(text.size() % packet_kinds.size()), 2002, warnings);
}

/// The text takes the place of one file of the set in $WELLGRID_FUZZ_SET.
void audit(std::string_view text) {
    static const Regions county{{"56035"}, {Shape{2, {{{{-110, 42}, {-109, 42}, {-109, 43}, {-110, 42}}}}}}};
    // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing sets it
    static const SmokeInputs set = SmokeInputs::in_folder(std::getenv("WELLGRID_FUZZ_SET"));
    constexpr std::array names{"AGREF",    "ARINV", "ATREF", "ATPRO_MONTHLY", "GSREF",    "GCNTL",      "PTINV",
                               "INVTABLE", "GSPRO", "GSCNV", "COSTCY",        "HOLIDAYS", "PELVCONFIG", "ATPRO_HOURLY"};
    if (text.empty() || text.find("LIST") != std::string_view::npos) { return; }
    SmokeInputs inputs = set;
    inputs.files[names.at(static_cast<unsigned char>(text.front() - '0') % names.size())] = saved(text.substr(1));
    audit_smoke_inputs(inputs, county, true);
}

/// The text is cut at `count - 1` marks, and the last part takes the rest.
std::vector<std::string> parts_in(std::string_view text, std::size_t count) {
    constexpr std::string_view mark = "~~~~";
    std::vector<std::string> parts;
    while (parts.size() < count) {
        const std::size_t end = parts.size() + 1 == count ? text.size() : std::min(text.size(), text.find(mark));
        parts.emplace_back(text.substr(0, end));
        text.remove_prefix(std::min(text.size(), end + mark.size()));
    }
    return parts;
}

fs::path zipped(const std::vector<ZipMember>& members) {
    fs::path file = saved("").replace_extension(".zip");
    if (!write_zip(file, members)) { std::abort(); }
    return file;
}

void workbook(std::string_view text) {
    const auto parts = parts_in(text, 3);
    open_tables(zipped({{"xl/workbook.xml", "<w><sheet name='a' id='a'/></w>"},
                        {"xl/_rels/workbook.xml.rels", "<r Id='a' Type='worksheet' Target='a.xml'/>"},
                        {"xl/styles.xml", parts[0]},
                        {"xl/sharedStrings.xml", parts[1]},
                        {"xl/a.xml", parts[2]}}));
}

}  // namespace
}  // namespace wellgrid

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
    using namespace wellgrid;
    constexpr std::array parsers{values,    wells,   grids, expression,     surrogates,
                                 inventory, packets, audit, laid_out_wells, workbook};
    const std::string_view input{bytes, size};
    if (input.empty()) { return -1; }
    const auto parser = parsers.at(static_cast<unsigned char>(input.front() - '0') % parsers.size());
    if (!is_ours_to_read(input.substr(1))) { return -1; }
    try {
        parser(input.substr(1));
    } catch (const InputError&) { return 0; }
    return 0;
}
