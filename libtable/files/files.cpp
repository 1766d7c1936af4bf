#include "files/files.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdlib>

#include "files/decoder.hpp"
#include "files/input_log.hpp"
#include "files/limits.hpp"
#include "values/text.hpp"
#include "wellgrid/error.hpp"

// Defined only in a program that links the installed package; see cmake/data_folder.cpp.in.
extern "C" [[gnu::weak]] const char* wellgrid_package_data();

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

fs::path find_shipped_folder() {
    // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing in the program sets the environment
    if (const char* chosen = std::getenv("WELLGRID_DATA"); chosen != nullptr && *chosen != 0) { return chosen; }
    std::error_code ignored;
    const fs::path program = fs::read_symlink("/proc/self/exe", ignored);
    const fs::path package = wellgrid_package_data == nullptr ? WELLGRID_SOURCE_DIR : wellgrid_package_data();
    for (const fs::path& folder :
         {program.parent_path().parent_path() / "share" / "wellgrid", package, fs::path{WELLGRID_INSTALLED_DATA_DIR}}) {
        if (fs::exists(folder / "grids" / "GRIDDESC", ignored)) { return folder; }
    }
    throw InputError{"the program's data folder was not found",
                     "Set WELLGRID_DATA to the folder that holds data/, grids/ and shapefiles/."};
}

}  // namespace

fs::path shipped(std::string_view name) {
    static const fs::path folder = find_shipped_folder();
    return folder / name;
}

void require_file(const fs::path& file) {
    const Place at{file.string()};
    std::error_code ignored;
    const auto status = fs::status(file, ignored);
    if (file.string().starts_with("/vsi") || contains(file.string(), "://")) {
        throw InputError{at, "only files on this machine are read", "Download the file and name the copy."};
    }
    if (!fs::exists(status)) { throw InputError{at, "there is no such file", "Check the path."}; }
    if (!fs::is_regular_file(status) && !fs::is_directory(status)) {
        throw InputError{at, "this is a pipe or a device, and inputs are read more than once", "Save it to a file."};
    }
    if (::access(file.c_str(), R_OK) != 0) {
        throw InputError{at, "the file cannot be read", "Check its permissions."};
    }
    if (InputLog* log = current_job().inputs) { log->note(file); }
}

std::string read_text(const fs::path& file) {
    Decoder decoder{open_bytes(file), file.string()};
    std::string text;
    while (decoder.append_to(text)) {
        if (text.size() > limits::settings_bytes) {
            throw InputError{Place{file.string()},
                             fmt::format("the file is larger than the limit of {} MiB", limits::settings_bytes >> 20U),
                             "Check that this is the file you meant."};
        }
    }
    return text;
}

std::string first_text(const fs::path& file) {
    require_file(file);
    if (fs::is_directory(file)) { return {}; }
    std::string bytes(std::size_t{1} << 14U, '\0');
    bytes.resize(open_bytes(file)->read(bytes.data(), bytes.size()));
    return decoded(std::move(bytes), file.string());
}

void for_each_line(const fs::path& file, const std::function<void(std::string_view, std::size_t)>& use) {
    for_each_line_while(file, [&](std::string_view line, std::size_t number) {
        use(line, number);
        return true;
    });
}

void for_each_line_while(const fs::path& file, const std::function<bool(std::string_view, std::size_t)>& use) {
    for_each_line_while(open_bytes(file), file.string(), use);
}

void for_each_line_while(std::unique_ptr<ByteSource> bytes, const std::string& name,
                         const std::function<bool(std::string_view, std::size_t)>& use) {
    Decoder decoder{std::move(bytes), name};
    std::string text;
    std::size_t number = 0;
    while (decoder.append_to(text)) {
        std::size_t start = 0;
        for (std::size_t end = text.find('\n'); end != std::string::npos; end = text.find('\n', start)) {
            if (!use(std::string_view{text}.substr(start, end - start), ++number)) { return; }
            start = end + 1;
        }
        text.erase(0, start);
        if (text.size() > limits::row_bytes) {
            throw InputError{Place::at_line(name, number + 1),
                             fmt::format("the line is longer than the limit of {} MiB", limits::row_bytes >> 20U),
                             "Check that this is the file you meant."};
        }
    }
    if (!text.empty()) { use(text, ++number); }
}

}  // namespace wellgrid
