#include "tables/formats.hpp"

#include <fmt/core.h>

#include <array>

#include "files/decoder.hpp"
#include "files/gdal.hpp"
#include "files/members.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

using namespace std::string_view_literals;

struct Signature {
    std::size_t offset;
    std::string_view bytes;
    const char* name;
    const char* mend;
};

constexpr const char* unpack = "Unpack it, and give the files in it. Only zip and gzip are looked into.";
constexpr const char* export_csv = "Export its table as CSV.";
constexpr const char* export_access =
    "Export its tables with mdbtools, and give their folder:\n"
    "    mkdir tables && mdb-tables -1 FILE | while read -r t; do\n"
    "      mdb-export -D %F -T '%F %T' FILE \"$t\" > \"tables/$t.csv\"; done";

constexpr std::array signatures{
    Signature{4, "Standard Jet DB", "a Microsoft Access database", export_access},
    Signature{4, "Standard ACE DB", "a Microsoft Access database", export_access},
    Signature{0, "%PDF", "a PDF document", "Download the data as a spreadsheet or as text."},
    Signature{0, "7z\xBC\xAF", "a 7-Zip archive", unpack},
    Signature{0, "Rar!\x1A", "a RAR archive", unpack},
    Signature{0,
              "\xFD"
              "7zXZ",
              "an xz file", unpack},
    Signature{0, "\x28\xB5\x2F\xFD", "a Zstandard file", unpack},
    Signature{4, "1AY&SY", "a bzip2 file", unpack},
    Signature{257, "ustar\0"sv, "a tar archive", unpack},
    Signature{257, "ustar  \0"sv, "a tar archive", unpack},
    Signature{0, "ARROW1", "an Arrow (Feather) file", export_csv},
    Signature{12, "\xC2\xEA\x81\x60", "a SAS data set", export_csv},
    Signature{0, "<stata_dta>", "a Stata data set", export_csv},
    Signature{0, "\x89HDF", "an HDF5 or netCDF-4 file", export_csv},
};

FormatFound unread(std::string_view name, std::string mend) {
    return {Format::unread, fmt::format("it is {}, which is not read", name), std::move(mend)};
}

/// Mainframes' digits are the bytes F0 to F9, and their space is 40.
bool is_ebcdic(std::string_view bytes) {
    const auto count = [&](unsigned low, unsigned high) {
        return static_cast<std::size_t>(std::count_if(bytes.begin(), bytes.end(), [&](char c) {
            return static_cast<unsigned char>(c) >= low && static_cast<unsigned char>(c) <= high;
        }));
    };
    return bytes.size() >= 80 && 8 * count(0xF0, 0xF9) > bytes.size() &&
           2 * (count(0xF0, 0xF9) + count(0x40, 0x40)) > bytes.size();
}

bool lacks_parquet() {
    register_gdal_drivers();
    return GDALGetDriverByName("Parquet") == nullptr;
}

FormatFound format_of_markup(std::string_view text) {
    const std::string start = lower(text);
    const auto has_any = [&](std::initializer_list<const char*> marks) {
        return std::any_of(marks.begin(), marks.end(), [&](const char* mark) { return contains(start, mark); });
    };
    if (has_any({"opengis.net", "<kml", "<gpx", "<ogrvrt"})) { return {Format::gdal}; }
    if (has_any({"schemas-microsoft-com:office:spreadsheet"})) {
        return unread("an Excel 2003 XML workbook", "Open it in a spreadsheet, and save it as XLSX or CSV.");
    }
    if (has_any({"<html", "<!doctype html", "<td>", "<td ", "<th>", "<th "}) && has_any({"html", "<tr>", "<tr "})) {
        return unread("an HTML page",
                      "If it holds the table, open it in a spreadsheet and save it as CSV. If it is a web site's "
                      "message, download the file again.");
    }
    return {Format::xml};
}

}  // namespace

FormatFound format_of(const Member& member) {
    if (lower(member.name).ends_with(".gdb")) { return {Format::gdal}; }
    const std::string bytes = first_bytes(member, 8192);
    for (const Signature& known : signatures) {
        if (bytes.size() > known.offset && bytes.compare(known.offset, known.bytes.size(), known.bytes) == 0) {
            FormatFound found = unread(known.name, known.mend);
            found.is_for_reading = known.bytes == "%PDF";
            return found;
        }
    }
    if (bytes.starts_with("PAR1") && !member.is_text && lacks_parquet()) {
        return unread("a Parquet file", export_csv);
    }
    if (is_ebcdic(bytes)) {
        return unread("a mainframe's EBCDIC file",
                      "Download the agency's ASCII or delimited edition. A file without packed numbers can be "
                      "converted with: dd conv=ascii");
    }
    std::string text = decoded(bytes, member.name);
    if (const std::string_view start = trim(text);
        start.starts_with('<') && start.size() > 1 && (is_letter(start[1]) || start[1] == '?' || start[1] == '!')) {
        return format_of_markup(start);
    }
    return {.format = member.is_text ? Format::text : Format::gdal, .first_text = std::move(text)};
}

}  // namespace wellgrid
