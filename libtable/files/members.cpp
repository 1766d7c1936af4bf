// What a path holds: the file itself, or the files of a zip, a gzip or a folder.
#include "files/members.hpp"

#include <fmt/core.h>

#include <array>

#include "files/decoder.hpp"
#include "files/files.hpp"
#include "files/gdal.hpp"
#include "files/input_log.hpp"
#include "files/limits.hpp"
#include "files/zip_directory.hpp"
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

/// A file that GDAL reads with another, and that holds no table of its own. `entries` are in order.
bool is_companion(const std::string& entry, const std::vector<std::string>& entries) {
    constexpr std::array<std::string_view, 21> extensions{
        ".shx", ".prj", ".cpg", ".sbn", ".sbx", ".qix", ".qpj", ".qmd",  ".fbn",      ".fbx",     ".ain",
        ".aih", ".atx", ".mid", ".map", ".id",  ".ind", ".gfs", ".csvt", ".gpkg-wal", ".gpkg-shm"};
    const auto beside = [&](const char* extension) {
        return std::binary_search(entries.begin(), entries.end(),
                                  fs::path{entry}.replace_extension(extension).string());
    };
    const std::string extension = extension_of(entry);
    return has(extensions, extension) || (extension == ".xml" && !is_document(entry)) ||
           (extension == ".dbf" && (beside(".shp") || beside(".SHP"))) ||
           (extension == ".dat" && (beside(".map") || beside(".MAP")));
}

/// Hidden files, macOS's decoys, and the results of an earlier run in a folder of their own.
void drop_what_is_no_input(std::vector<std::string>& entries) {
    std::vector<std::string> results;
    for (const std::string& entry : entries) {
        const std::string folder = fs::path{entry}.parent_path().string() + '/';
        if (entry.ends_with("/manifest.json") && has(entries, folder + "findings.csv")) { results.push_back(folder); }
    }
    std::erase_if(entries, [&](const std::string& entry) {
        const std::string base = fs::path{entry}.filename().string();
        return contains(entry, "__MACOSX") || base.starts_with('.') || base.starts_with("~$") ||
               std::any_of(results.begin(), results.end(),
                           [&](const std::string& folder) { return entry.starts_with(folder); });
    });
}

/// A folder's files, by whether their names end like a table's. A file geodatabase is one file.
struct FolderFiles {
    std::vector<std::string> usual;
    std::vector<std::string> unusual;
};

FolderFiles files_among(std::vector<std::string> entries, bool with_documents) {
    constexpr std::array<std::string_view, 22> extensions{
        ".csv", ".dsv", ".tsv",  ".txt",     ".tab",  ".psv", ".dat", ".gz",  ".zip", ".xlsx", ".xlsm",
        ".xls", ".ods", ".gpkg", ".geojson", ".json", ".shp", ".fgb", ".kml", ".gml", ".mif",  ".dbf"};
    drop_what_is_no_input(entries);
    FolderFiles files;
    for (const auto& entry : entries) {
        if (const std::size_t end = lower(entry).find(".gdb/"); end != std::string::npos) {
            if (!has(files.usual, entry.substr(0, end + 4))) { files.usual.push_back(entry.substr(0, end + 4)); }
        } else if (entry.ends_with('/') || is_companion(entry, entries)) {
            continue;
        } else if (has(extensions, extension_of(entry)) || (with_documents && is_document(entry))) {
            files.usual.push_back(entry);
        } else if (with_documents && !entry.starts_with('.') && !contains(entry, "/.")) {
            files.unusual.push_back(entry);
        }
    }
    return files;
}

struct Collection {
    std::string name;  ///< of the whole input
    bool with_documents = false;
    std::vector<Member> members;
    std::size_t files = 0;  ///< those that were looked into count too

    void count_file() {
        if (++files <= limits::input_files) { return; }
        throw InputError{
            Place{name},
            fmt::format("with the archives in it, it holds more than the limit of {} files", limits::input_files),
            "Name the files that you need."};
    }
};

void add_unusual(const Member& folder, const std::vector<std::string>& names, Collection& into) {
    for (const auto& name : names) {
        into.count_file();
        const std::string path = folder.gdal_path + "/" + name;
        Member member{folder.name + "/" + name, path, folder.most_bytes};
        if (member.is_plain_file() && !fs::is_regular_file(path)) { continue; }
        member.is_one_of_many = member.is_unusual = true;
        into.members.push_back(std::move(member));
    }
}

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
    const FolderFiles files = files_among(entries, into.with_documents);
    if (files.usual.empty()) { refuse_contents(folder.name, entries); }
    for (const auto& name : files.usual) {
        collect({folder.name + "/" + name, folder.gdal_path + "/" + name, folder.most_bytes, false,
                 folder.is_one_of_many || files.usual.size() > 1},
                depth + 1, into);
    }
    add_unusual(folder, files.unusual, into);
}

// Recursive: `collect` bounds the depth.
void collect_zip(const Member& zip, int depth, Collection& into) {
    Member inside = zip;
    inside.gdal_path = zip_folder(zip.gdal_path);
    const auto entries = names_in_zip(zip);
    const bool workbook = is_excel_listing(entries) || has(entries, "content.xml");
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
    require_sound_members(zip);
    if (workbook) {
        into.members.push_back(zip);
    } else {
        collect_folder(inside, entries, depth, into);
    }
}

// Recursive: the depth is bounded here.
void collect(Member member, int depth, Collection& into) {
    if (depth > 3) { throw InputError{Place{member.name}, "archives are nested more than 3 deep", "Unpack it first."}; }
    into.count_file();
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

/// Counts by the listings alone, which is much quicker than looking at each file. Recursive: the depth is bounded here.
void count_listed(const std::string& gdal_folder, int depth, Collection& count) {
    for (const std::string& entry : listing_of(gdal_folder, count.name)) {
        count.count_file();
        if (depth < 3 && extension_of(entry) == ".zip") {
            count_listed(zip_folder(fmt::format("{}/{}", gdal_folder, entry)), depth + 1, count);
        }
    }
}

std::vector<Member> collect_all(const fs::path& file, bool with_documents) {
    require_file(file);
    std::string name = file.string();
    while (name.size() > 1 && name.ends_with('/')) { name.pop_back(); }
    Member whole{name, fs::absolute(name).string(), limits::unpacked_bytes};
    if (Collection count{name}; fs::is_directory(file) || extension_of(name) == ".zip") {
        count_listed(fs::is_directory(file) ? whole.gdal_path : zip_folder(whole.gdal_path), 0, count);
    }
    Collection found{name, with_documents};
    if (!fs::is_directory(file)) {
        whole.most_bytes = most_unpacked_bytes(fs::file_size(file));
        collect(whole, 0, found);
    } else if (extension_of(name) == ".gdb") {
        found.members.push_back(whole);
    } else {
        const FolderFiles files = files_among(listing_of(whole.gdal_path, name), with_documents);
        if (files.usual.empty()) {
            throw InputError{Place{name}, "the folder holds no table, workbook or GIS layer", "Name the files."};
        }
        for (const auto& entry : files.usual) {
            Member part{name + "/" + entry, whole.gdal_path + "/" + entry, 0, false, files.usual.size() > 1};
            part.most_bytes = most_unpacked_bytes(size_of(part.gdal_path));
            collect(part, 0, found);
        }
        add_unusual(whole, files.unusual, found);
    }
    return found.members;
}

}  // namespace

std::vector<Member> members_of(const fs::path& file) { return collect_all(file, false); }

std::vector<Member> data_members_of(const fs::path& file) { return collect_all(file, true); }

std::vector<std::string> names_in_zip(const Member& zip) { return listing_of(zip_folder(zip.gdal_path), zip.name); }

bool is_excel_listing(const std::vector<std::string>& names) {
    return std::any_of(names.begin(), names.end(), [](const std::string& name) {
        return lower(name).starts_with("xl/workbook") && extension_of(name) == ".xml";
    });
}

bool is_plain_text(const Member& member) { return looks_like_text(first_bytes(member)); }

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
