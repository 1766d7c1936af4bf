#include "keys/given.hpp"

#include <fmt/core.h>

#include <array>

#include "columns/layout_keys.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

bool takes_case_file(std::string_view command) {
    return has(std::array{"run", "allocate", "surrogates", "inventory", "forecast", "explain"}, command);
}

std::vector<std::string> option_keys(std::string_view command) {
    std::vector<std::string> keys;
    for (const Option& option : all_options()) {
        if (option.serves(command)) { keys.push_back(option.key()); }
    }
    return keys;
}

/// One case file serves all the commands that take one, so each of them accepts the others' keys.
std::vector<std::string> case_file_keys() {
    std::vector<std::string> keys{"version", "file",  "basin",      "operator",       "surrogate", "define_grid",
                                  "winter",  "event", "speciation", "left_to_points", "forecast"};
    keys.insert(keys.end(), layout_keys().begin(), layout_keys().end());
    for (const Option& option : all_options()) {
        if (option.serves("run") || option.serves("surrogates") || option.serves("inventory") ||
            option.serves("forecast")) {
            keys.push_back(option.key());
        }
    }
    return keys;
}

Setting read_case_file(const std::vector<std::string>& operands) {
    const std::string extension = lower(std::filesystem::path{operands.front()}.extension().string());
    if (operands.size() > 1 || has(std::array{".csv", ".xlsx", ".xls", ".zip", ".shp"}, extension)) {
        throw UsageError{fmt::format("{} is not a case file; well files follow {}", in_quotes(operands.back()),
                                     setting_name("wells"))};
    }
    Setting settings = read_settings(operands.front());
    settings.allow(case_file_keys());
    if (settings.find("version") == nullptr) {
        settings.fail("the case file does not state its version", "Begin it with: version = 1");
    }
    return settings;
}

/// Tables are merged key by key. Factor files add to the case's, and so win over them.
void lay_over(Setting& settings, Setting given) {
    const auto same = std::find_if(settings.children.begin(), settings.children.end(),
                                   [&](const Setting& entry) { return entry.key == given.key; });
    if (same == settings.children.end()) { return settings.children.push_back(std::move(given)); }
    if (given.key == "factors") {
        Setting both{.key = given.key, .kind = Setting::Kind::list};
        for (const Setting* files : {&*same, &given}) {
            both.children.insert(both.children.end(), files->items().begin(), files->items().end());
        }
        given = std::move(both);
    } else if (given.is_table() && same->is_table()) {
        for (const Setting& entry : same->entries()) {
            if (given.find(entry.key) == nullptr) { given.children.push_back(entry); }
        }
    }
    *same = std::move(given);
}

void require_known_keys(const Request& request) {
    std::vector<std::string> known = option_keys(request.command);
    if (known.empty()) { throw UsageError{fmt::format("there is no command {}", in_quotes(request.command))}; }
    if (takes_case_file(request.command)) {
        const auto more = case_file_keys();
        known.insert(known.end(), more.begin(), more.end());
    }
    std::vector<std::string_view> seen;
    for (const auto& [key, value] : request.keys) {
        if (!has(known, key)) {
            throw UsageError{
                fmt::format("{} has no key {}. {}", request.command, in_quotes(key), suggestion(key, known))};
        }
        // Only flags repeat a key: for forecast, --year and --future-year are one.
        if (has(seen, key) && key != "future_year") {
            throw UsageError{fmt::format("{} is given twice", setting_name(key))};
        }
        seen.push_back(key);
    }
}

}  // namespace

Given given_in(const Request& request, const Session& session, InputLog& log) {
    const JobScope scope{with_threads(session, 1), &log};
    require_known_keys(request);
    Given given{request.command, {}, request.operands};
    if (takes_case_file(request.command) && !request.operands.empty()) {
        given.settings = read_case_file(request.operands);
    }
    for (const auto& [key, value] : request.keys) { lay_over(given.settings, value.as_setting(key)); }
    return given;
}

int threads_of(const Setting& settings) {
    return settings.find("threads") == nullptr ? 0 : settings.at("threads").integer(0, 1024);
}

Session with_threads(Session session, int threads) {
    if (session.threads <= 0) { session.threads = threads; }
    return session;
}

}  // namespace wellgrid
