#include "case/set_job.hpp"

#include <fmt/core.h>

#include "case/keys.hpp"
#include "case/profiles.hpp"
#include "files/files.hpp"
#include "read/period_files.hpp"
#include "values/parse.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

int day_given(const Setting& settings, const std::string& key) {
    const std::string text = settings.at(key).text();
    const auto parts = split(text, '-');
    const auto number = [&](std::size_t i) {
        return static_cast<int>(parts.size() == 3 && parts[i].size() <= 4 ? whole_number(parts[i]).value_or(0) : 0);
    };
    if (number(0) < 1900 || number(0) > 2999 || number(1) < 1 || number(1) > 12 || number(2) < 1 ||
        number(2) > days_in_month(number(0), number(1))) {
        throw UsageError{fmt::format("{} takes a day such as 2016-07-01, not {}", setting_name(key), in_quotes(text))};
    }
    return Date{static_cast<std::int16_t>(number(0)), static_cast<std::uint8_t>(number(1)),
                static_cast<std::uint8_t>(number(2))}
        .day_number();
}

Days days_of(const Setting& settings) {
    if (settings.find("from") == nullptr) {
        throw UsageError{"give the first day with " + setting_with("from", "YYYY-MM-DD")};
    }
    const Days days{day_given(settings, "from"), day_given(settings, settings.find("to") == nullptr ? "from" : "to")};
    if (days.last < days.first) {
        throw UsageError{fmt::format("{} is before {}", setting_name("to"), setting_name("from"))};
    }
    return days;
}

/// The folder's files, with the keys logical_file, env and grid laid over them.
SmokeInputs smoke_inputs_of(const Given& given) {
    const Setting& settings = given.settings;
    if (given.operands.size() > 1 || (given.operands.empty() && settings.find("logical_file") == nullptr)) {
        throw UsageError{"give one folder, or the files with " + setting_entry("logical_file", "NAME", "PATH")};
    }
    SmokeInputs inputs = given.operands.empty() ? SmokeInputs{} : SmokeInputs::in_folder(given.operands.front());
    for (const auto& entry : settings.entries_of("logical_file")) {
        if (!has(logical_names(), upper(entry.key))) {
            throw UsageError{fmt::format("{} is not a logical name. {}", in_quotes(entry.key),
                                         suggestion(entry.key, logical_names()))};
        }
        if (entry.text() == "NONE") {  // as in SMOKE
            inputs.files.erase(upper(entry.key));
        } else {
            require_file(entry.path());
            inputs.files[upper(entry.key)] = entry.path();
        }
    }
    if (settings.find("griddesc") != nullptr) { inputs.files["GRIDDESC"] = path_of(settings, "griddesc"); }
    for (const auto& entry : settings.entries_of("env")) { inputs.settings[upper(entry.key)] = entry.text(); }
    const auto names = [&](const char* key, const char* name) {
        const auto entries = settings.entries_of(key);
        return std::any_of(entries.begin(), entries.end(),
                           [&](const Setting& entry) { return upper(entry.key) == name; });
    };
    if (names("logical_file", "GSCNV") && !names("env", "POLLUTANT_CONVERSION")) {
        inputs.settings["POLLUTANT_CONVERSION"] = inputs.files.contains("GSCNV") ? "Y" : "N";
    }
    for (const auto& [file, setting] : period_files) {
        if (!names("logical_file", file) || names("env", setting)) { continue; }
        const auto is_read = [&, setting = setting](const auto& other) {
            return other.second == std::string_view{setting} && inputs.files.contains(other.first);
        };
        inputs.settings[setting] = std::ranges::any_of(period_files, is_read) ? "Y" : "N";
    }
    if (names("logical_file", "NHAPEXCLUDE") && inputs.files.contains("NHAPEXCLUDE") &&
        !names("env", "SMK_PROCESS_HAPS")) {
        inputs.settings["SMK_PROCESS_HAPS"] = "PARTIAL";
    }
    if (names("logical_file", "SRGDESC") && !names("env", "SRGPRO_PATH")) {
        inputs.settings.erase("SRGPRO_PATH");
        inputs.settings.erase("SRGDESC");
    }
    inputs.grids = settings.texts_of("grid");
    if (inputs.files.empty()) {
        throw InputError{Place{given.operands.empty() ? "" : given.operands.front()},
                         "no file here has one of SMOKE's logical names",
                         fmt::format("Name them with {}; the names are {}.",
                                     setting_entry("logical_file", "NAME", "PATH"), join(logical_names()))};
    }
    return inputs;
}

}  // namespace

CheckJob check_job_of(const Given& given) {
    return {smoke_inputs_of(given), outline_layers_of(given.settings), !path_of(given.settings, "cells").empty()};
}

HourlyJob hourly_job_of(const Given& given) {
    const Setting* format = given.settings.find("format");
    return {days_of(given.settings),           smoke_inputs_of(given),
            outline_layers_of(given.settings), netcdf_form_of(given.settings),
            mechanism_of(given.settings),      format == nullptr ? "" : format->one_of({"cmaq", "camx", "hemco"})};
}

}  // namespace wellgrid
