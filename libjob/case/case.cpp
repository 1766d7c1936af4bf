#include "case/case.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <cmath>

#include "machine/memory_limit.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

using Json = nlohmann::json;

// Recursive: as deep as the case file, which is bounded.
Json json_of(const Setting& setting) {
    if (setting.kind == Setting::Kind::scalar) {
        if (setting.is_number() && setting.number() == std::floor(setting.number()) &&
            std::abs(setting.number()) < 1e15) {
            return std::llround(setting.number());
        }
        return std::visit([](const auto& value) { return Json(value); }, setting.scalar);
    }
    Json json = setting.is_table() ? Json::object() : Json::array();
    for (const auto& child : setting.children) {
        (setting.is_table() ? json[child.key] : json.emplace_back()) = json_of(child);
    }
    return json;
}

/// The files that patterns and EPA's catalog have led to. The same settings lead to others once a file is added.
std::vector<std::string> files_found_for(const Job& job) {
    std::vector<std::string> files;
    for (const WellFile& file : job.wells.reading.files) { files.push_back(file.path.string()); }
    for (const SurrogateSpec& spec : job.surrogates.surrogates) {
        if (!spec.layer.file.empty()) { files.push_back(spec.layer.file.string()); }
        if (spec.regions) { files.push_back(spec.regions->file.string()); }
    }
    return files;
}

std::string recipe_of(const Given& given, const Job& job) {
    Json settings = json_of(given.settings);
    for (const char* idle : {"output", "threads", "force"}) { settings.erase(idle); }
    Json flags = Json::array();  // a path counts from the case's folder, unless a flag gave it
    for (const auto& entry : given.settings.children) {
        if (!given.operands.empty() && entry.place.file.empty() && settings.contains(entry.key)) {
            flags.push_back(entry.key);
        }
    }
    const Json recipe{{"flags", flags},
                      {"version", program_version()},
                      {"libraries", library_versions()},
                      {"command", given.command},
                      {"case", given.operands},
                      {"settings", settings},
                      {"found", files_found_for(job)}};
    return recipe.dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// Without inventories, a forecast is the run of a case that has a future year.
void settle_forecast(Given& given) {
    if (!paths_of(given.settings, "inventory").empty()) { return; }
    if ((given.operands.empty() && given.settings.find("forecast") == nullptr) || future_year_of(given.settings) == 0) {
        throw UsageError{fmt::format("there is nothing to forecast: give {}, or a case file with a [forecast]",
                                     setting_with("inventory", "FILE..."))};
    }
    given.command = "run";
}

void fill_case(Given given, Case::Parts& parts) {
    if (given.command == "forecast") { settle_forecast(given); }
    if (given.command == "check") {
        parts.job = check_job_of(given);
    } else if (given.command == "hourly") {
        parts.job = hourly_job_of(given);
    } else if (given.command == "forecast") {
        parts.job = forecast_job_of(given.settings);
    } else if (has(std::array{"run", "allocate", "surrogates", "inventory"}, given.command)) {
        take_control_variables(given.settings);
        parts.job = job_of(given);
    } else {
        throw UsageError{fmt::format("{} has no case: wellgrid/tools.hpp has a function of that name", given.command)};
    }
    if (const Job* job = std::get_if<Job>(&parts.job)) { parts.recipe = recipe_of(given, *job); }
    const char* output = given.command == "check" ? "cells" : "output";
    if (!given.settings.text_or(output).empty()) { parts.output = path_of(given.settings, output); }
    parts.command = given.command;
    parts.force = is_on(given.settings, "force");
}

}  // namespace

const std::filesystem::path& Case::output() const { return m_parts->output; }

Case make_case(const Request& request, const Session& session) {
    require_room_for_libraries();
    auto parts = std::make_shared<Case::Parts>();
    InputLog log{InputLog::Digests::kept};
    Given given = given_in(request, session, log);
    parts->threads = threads_of(given.settings);
    const JobScope scope{with_threads(session, parts->threads), nullptr};
    parts->inputs = read_with_log(log, [&] { fill_case(std::move(given), *parts); });
    return Case{std::move(parts)};
}

Case read_case(const std::filesystem::path& file, const Session& session) {
    return make_case({.operands = {file.string()}}, session);
}

}  // namespace wellgrid
