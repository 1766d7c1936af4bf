// What a path holds: the file itself, or the files of a zip, a gzip or a folder.
#include "files/members.hpp"

#include <fmt/core.h>

#include <array>

#include "files/decoder.hpp"
#include "files/files.hpp"
#include "files/gdal.hpp"
#include "files/input_log.hpp"
#include "files/limits.hpp"
#include "values/text.hpp"
#include "wellgrid/error.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

std::string extension_of(std::string_view name) { return lower(fs::path{name}.extension().string()); }

bool is_gis_text(std::string_view name) {
    constexpr std::array<std::string_view, 4> extensions{".mif", ".dxf", ".e00", ".geojsonl"};
    return has(extensions, extension_of(name));
}

bool looks_like_text(std::string_view bytes) {
    if (encoding_of(bytes) != Encoding::utf8) { return true; }
    const std::string_view start = trim(bytes);
    const bool markup = start.starts_with('{') || start.starts_with('<') || start.starts_with("!table");
    return !markup && bytes.find('\0') == std::string_view::npos && !bytes.starts_with("%PDF");
}

std::vector<std::string> listing_of(const std::string& folder, const std::string& name) {
    const GdalScope scope;
    const std::unique_ptr<char*, void (*)(char**)> list{VSIReadDirRecursive(folder.c_str()), &CSLDestroy};
    std::vector<std::string> entries{list.get(), list.get() + CSLCount(list.get())};
    if (entries.size() > limits::archive_members) {
        throw InputError{Place{name}, fmt::format("it holds more than the limit of {} files", limits::archive_members),
                         "Name the files that you need."};
    }
    std::sort(entries.begin(), entries.end());
    return entries;
}

std::size_t size_of(const std::string& gdal_path) {
    const GdalScope scope;
    VSIStatBufL status{};
    return VSIStatL(gdal_path.c_str(), &status) == 0 ? static_cast<std::size_t>(status.st_size) : 0;
}

/// Tables that are no GIS layers. A layer's own XML only describes it.
bool is_document(const std::string& entry) {
    constexpr std::array<std::string_view, 7> extensions{".xml", ".asc", ".prn", ".298", ".98f", ".mdb", ".accdb"};
    return has(extensions, extension_of(entry)) &&
           !has(std::array{".shp", ".aux", ".dbf", ".tif"}, extension_of(fs::path{entry}.stem().string()));
}

/// A folder's entries that can be opened. A file geodatabase is one entry.
std::vector<std::string> openable(const std::vector<std::string>& entries, bool with_documents) {
    constexpr std::array<std::string_view, 22> extensions{
        ".csv", ".dsv", ".tsv",  ".txt",     ".tab",  ".psv", ".dat", ".gz",  ".zip", ".xlsx", ".xlsm",
        ".xls", ".ods", ".gpkg", ".geojson", ".json", ".shp", ".fgb", ".kml", ".gml", ".mif",  ".dbf"};
    std::vector<std::string> names;
    for (const auto& entry : entries) {
        const std::string base = fs::path{entry}.filename().string();
        if (contains(entry, "__MACOSX") || base.starts_with('.') || base.starts_with("~$")) { continue; }
        const auto beside = [&](const char* extension) {
            return has(entries, fs::path{entry}.replace_extension(extension).string());
        };
        if (const std::size_t end = lower(entry).find(".gdb/"); end != std::string::npos) {
            if (!has(names, entry.substr(0, end + 4))) { names.push_back(entry.substr(0, end + 4)); }
        } else if ((has(extensions, extension_of(entry)) || (with_documents && is_document(entry))) &&
                   !(extension_of(entry) == ".dbf" && (beside(".shp") || beside(".SHP"))) &&
                   !(extension_of(entry) == ".dat" && (beside(".map") || beside(".MAP")))) {
            names.push_back(entry);
        }
    }
    return names;
}

struct Collection {
    bool with_documents = false;
    std::vector<Member> members;
};

void collect(Member member, int depth, Collection& into);

[[noreturn]] void refuse_contents(const std::string& name, std::vector<std::string> entries) {
    if (entries.empty()) {
        throw InputError{Place{name}, "it is empty, or it is damaged",
                         "Check that it opens elsewhere, or download it again."};
    }
    entries.resize(std::min<std::size_t>(entries.size(), 5));
    std::transform(entries.begin(), entries.end(), entries.begin(), in_quotes);
    throw InputError{Place{name}, "it holds no table, workbook or GIS layer, but files such as " + join(entries),
                     "If one of them is a table under an unusual name, unpack it and name that file."};
}

// Recursive: `collect` bounds the depth.
void collect_folder(const Member& folder, const std::vector<std::string>& entries, int depth, Collection& into) {
    const auto names = openable(entries, into.with_documents);
    if (names.empty()) { refuse_contents(folder.name, entries); }
    for (const auto& name : names) {
        collect({folder.name + "/" + name, folder.gdal_path + "/" + name, folder.most_bytes, false,
                 folder.is_one_of_many || names.size() > 1},
                depth + 1, into);
    }
}

// Recursive: `collect` bounds the depth.
void collect_zip(const Member& zip, int depth, Collection& into) {
    Member inside = zip;
    inside.gdal_path = "/vsizip/{" + zip.gdal_path + "}";
    const auto entries = listing_of(inside.gdal_path, zip.name);
    const bool workbook = has(entries, "xl/workbook.xml") || has(entries, "content.xml");
    const std::size_t most = workbook ? std::min(zip.most_bytes, limits::workbook_bytes) : zip.most_bytes;
    std::size_t unpacked = 0;
    for (const auto& entry : entries) {
        unpacked += std::min(size_of(inside.gdal_path + "/" + entry), most + 1);
        if (unpacked > most) { refuse_unpacked_size(zip.name, most); }
    }
    if (has(entries, "xl/workbook.bin")) {
        throw InputError{Place{zip.name}, "it is a binary Excel workbook (XLSB), which is not read",
                         "Save it as XLSX or CSV."};
    }
    if (workbook) {
        into.members.push_back(zip);
    } else {
        collect_folder(inside, entries, depth, into);
    }
}

// Recursive: the depth is bounded here.
void collect(Member member, int depth, Collection& into) {
    if (depth > 3) { throw InputError{Place{member.name}, "archives are nested more than 3 deep", "Unpack it first."}; }
    if (extension_of(member.name) == ".gdb") {
        into.members.push_back(member);
        return;
    }
    const std::string bytes = first_bytes(member);
    if (bytes.starts_with("\x1F\x8B")) {
        member.gdal_path = "/vsigzip/" + member.gdal_path;
        collect(member, depth + 1, into);
    } else if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06")) {
        collect_zip(member, depth, into);
    } else {
        member.is_text = looks_like_text(bytes) && !is_gis_text(member.name);
        if (!member.is_text && contains(member.gdal_path, "/vsigzip/")) {  // GDAL would not count what it unpacks
            std::string scratch(std::size_t{1} << 20U, '\0');
            for (const auto source = open_bytes(member); source->read(scratch.data(), scratch.size()) > 0;) {}
        }
        into.members.push_back(member);
    }
}

std::vector<Member> collect_all(const fs::path& file, bool with_documents) {
    require_file(file);
    std::string name = file.string();
    while (name.size() > 1 && name.ends_with('/')) { name.pop_back(); }
    Member whole{name, fs::absolute(name).string(), limits::unpacked_bytes};
    Collection found{with_documents};
    if (!fs::is_directory(file)) {
        whole.most_bytes = most_unpacked_bytes(fs::file_size(file));
        collect(whole, 0, found);
    } else if (extension_of(name) == ".gdb") {
        found.members.push_back(whole);
    } else {
        const auto names = openable(listing_of(whole.gdal_path, name), with_documents);
        if (names.empty()) {
            throw InputError{Place{name}, "the folder holds no table, workbook or GIS layer", "Name the files."};
        }
        for (const auto& entry : names) {
            Member part{name + "/" + entry, whole.gdal_path + "/" + entry, 0, false, names.size() > 1};
            part.most_bytes = most_unpacked_bytes(size_of(part.gdal_path));
            collect(part, 0, found);
        }
    }
    return found.members;
}

}  // namespace

std::vector<Member> members_of(const fs::path& file) { return collect_all(file, false); }

std::vector<Member> data_members_of(const fs::path& file) { return collect_all(file, true); }

void note_opened(const Member& member) {
    // An archive is noted when its own first bytes are read, which is how it is known for one.
    InputLog* log = current_job().inputs;
    if (log != nullptr && member.is_plain_file() && !member.is_copy && fs::is_regular_file(member.gdal_path)) {
        log->note_opened(member.gdal_path);
    }
}

std::string first_bytes(const Member& member, std::size_t count) {
    std::string bytes(count, '\0');
    bytes.resize(open_bytes(member)->read(bytes.data(), bytes.size()));
    return bytes;
}

std::size_t unpacked_size(const Member& member) {
    if (member.is_plain_file()) { return fs::is_regular_file(member.gdal_path) ? fs::file_size(member.gdal_path) : 0; }
    return contains(member.gdal_path, "/vsigzip/") ? 0 : size_of(member.gdal_path);
}

}  // namespace wellgrid
