#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "files/decoder.hpp"

namespace wellgrid {

/// A file or folder shipped with the program, such as `grids/GRIDDESC`. It is looked for in $WELLGRID_DATA, in
/// `../share/wellgrid` beside the running program, in the package or the source tree, then in the install prefix.
std::filesystem::path shipped(std::string_view name);

/// Throws InputError unless `file` is a readable file or folder on this machine.
void require_file(const std::filesystem::path& file);

/// A small text file as UTF-8 with LF line ends, however it was saved.
std::string read_text(const std::filesystem::path& file);

/// The first few kilobytes, decoded like `read_text`; empty for a file that is not text.
std::string first_text(const std::filesystem::path& file);

/// Streams a text file of any size, decoded like `read_text`. Lines count from 1.
void for_each_line(const std::filesystem::path& file,
                   const std::function<void(std::string_view line, std::size_t number)>& use);

/// Likewise, until `use` returns false.
void for_each_line_while(const std::filesystem::path& file,
                         const std::function<bool(std::string_view line, std::size_t number)>& use);

/// Likewise for text that is not in a file. `name` is for messages.
void for_each_line_while(std::unique_ptr<ByteSource> bytes, const std::string& name,
                         const std::function<bool(std::string_view line, std::size_t number)>& use);

}  // namespace wellgrid
