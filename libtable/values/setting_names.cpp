#include "values/setting_names.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "machine/current_job.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

Spelling spelling() { return current_job().session == nullptr ? Spelling::flag : current_job().session->spelling; }

std::string flag_of(std::string_view key) {
    if (key == "output") { return "-o"; }
    if (key == "logical_file") { return "--file"; }  // in a case file, `file` is a table of wells
    std::string flag = fmt::format("--{}", key);
    std::replace(flag.begin(), flag.end(), '_', '-');
    return flag;
}

/// A value that the message has put in quotes for the shell keeps them.
std::string as_string(std::string_view value) {
    return value.starts_with('"') ? std::string{value} : fmt::format("\"{}\"", value);
}

}  // namespace

std::string setting_name(std::string_view key) {
    if (spelling() == Spelling::flag) { return flag_of(key); }
    return fmt::format("`{}{}`", key, spelling() == Spelling::keyword ? "=" : "");
}

std::string setting_on(std::string_view key) {
    if (spelling() == Spelling::flag) { return flag_of(key); }
    return fmt::format("`{}{}`", key, spelling() == Spelling::keyword ? "=True" : " = true");
}

std::string setting_with(std::string_view key, std::string_view value) {
    if (spelling() == Spelling::flag) {
        // After a space, a value such as -9 would be taken for another flag.
        return fmt::format("{}{}{}", flag_of(key), value.starts_with('-') ? '=' : ' ', value);
    }
    return fmt::format("`{}{}{}`", key, spelling() == Spelling::keyword ? "=" : " = ",
                       all_digits(value) ? std::string{value} : as_string(value));
}

std::string setting_entry(std::string_view key, std::string_view name, std::string_view value) {
    if (spelling() == Spelling::flag) { return fmt::format("{} {}={}", flag_of(key), name, value); }
    if (spelling() == Spelling::key) { return fmt::format("`{}.{} = {}`", key, name, as_string(value)); }
    return fmt::format("`{}={{{}: {}}}`", key, as_string(name), as_string(value));
}

bool names_flags() { return spelling() == Spelling::flag; }

}  // namespace wellgrid
