#include "places/api_number.hpp"

#include <set>

#include <fmt/core.h>

#include "places/gazetteer.hpp"
#include "values/parse.hpp"
#include "values/pool_filler.hpp"
#include "values/text.hpp"
#include "wellgrid/values.hpp"

namespace wellgrid {
namespace {

using Status = ApiNumber::Status;

ApiNumber from_digits(std::string_view text, int api_state) {
    std::array<char, 14> all{};
    all.fill('0');
    if (text.size() >= 9 && text.size() <= all.size()) {
        text.copy(all.data() + text.size() % 2, text.size());  // an odd length has lost its leading zero
    } else if (text.size() >= 6 && text.size() <= 8) {
        if (api_state == 0) { return {Status::needs_state}; }
        fmt::format_to(all.data(), "{:02}{:0>8}", api_state, text);
    } else {
        return {};
    }
    const auto pair = [&](std::size_t at) {
        return static_cast<std::uint8_t>((all.at(at) - '0') * 10 + all.at(at + 1) - '0');
    };
    if (!is_api_state_code(pair(0))) { return {}; }
    ApiNumber api{Status::valid, {}, pair(10), pair(12)};
    std::copy_n(all.begin(), api.digits.size(), api.digits.begin());
    if (api.well().ends_with("00000")) { api.status = Status::placeholder; }
    return api;
}

/// Ten written digits or more still name the well; fewer have lost it.
ApiNumber from_exponent(std::string_view text, int api_state) {
    const auto value = parse_number(text, contains(text, ",") ? DecimalMark::comma : DecimalMark::point);
    if (!value || *value < 1e7 || *value >= 1e14) { return {}; }
    const std::string_view mantissa = text.substr(0, text.find_first_of("eE"));
    const std::string digits = fmt::format("{:.0f}", *value);
    const auto written = static_cast<std::size_t>(std::count_if(mantissa.begin(), mantissa.end(), is_digit));
    // Trailing zeros are not written, so a whole number may look one digit short.
    return written >= std::min<std::size_t>(digits.size(), 9) ? from_digits(digits, api_state)
                                                              : ApiNumber{Status::rounded};
}

/// Kansas writes 15-051-24,013.
bool is_comma_in_well_digits(std::string_view text, std::size_t at) {
    return at >= 6 && at < text.size() && text.size() - at > 3 && text[at] == ',' && text[at - 3] == '-' &&
           all_digits(text.substr(at - 6, 3)) && (at == 6 || text[at - 7] == '-') &&
           all_digits(text.substr(at + 1, 3)) && (text.size() == at + 4 || !is_digit(text[at + 4]));
}

ApiNumber from_groups(std::string_view text, int api_state) {
    std::vector<std::string> groups = words_of(text);
    if (!groups.empty() && groups.front() == "us") { groups.erase(groups.begin()); }
    if (groups.empty() || !std::all_of(groups.begin(), groups.end(), all_digits)) { return {}; }
    const auto is_thousands = [](const std::string& group) { return group.size() == 3; };
    if (groups.size() >= 3 && !contains(text, "-") && std::all_of(groups.begin() + 1, groups.end(), is_thousands)) {
        return from_digits(join(groups, ""), api_state);
    }
    if (groups.size() >= 3 && groups[0].size() == 3 && groups[0][0] == '0' && groups[1].size() == 3) {
        groups[0].erase(0, 1);  // 047-001-00001
    }
    if (groups.size() >= 4 && groups[2].size() == 1 && groups[3].size() == 4) {  // 34-013-2-0923
        groups[2] += groups[3];
        groups.erase(groups.begin() + 3);
    }
    const bool has_state = groups.size() >= 3 && groups[0].size() <= 2 && groups[1].size() <= 3;
    const bool county_first = !has_state && groups.size() >= 2 && groups[0].size() <= 3 && groups[1].size() <= 5;
    if (county_first) {
        if (api_state == 0) { return {Status::needs_state}; }
        groups.insert(groups.begin(), std::to_string(api_state));
    }
    constexpr std::array<std::size_t, 5> widths{2, 3, 5, 2, 2};
    if (has_state || county_first) {
        for (std::size_t i = 0; i < std::min(groups.size(), widths.size()); ++i) {
            groups[i].insert(0, widths.at(i) - std::min(widths.at(i), groups[i].size()), '0');
        }
    }
    return from_digits(join(groups, ""), api_state);
}

}  // namespace

std::string_view without_zero_decimals(std::string_view text) {
    if (!text.ends_with('0')) { return text; }
    const std::size_t last = text.find_last_not_of('0');
    const bool decimals =
        last != std::string_view::npos && (text[last] == '.' || text[last] == ',') && text.size() - last != 4;
    return decimals && all_digits(text.substr(0, last)) ? text.substr(0, last) : text;
}

std::string_view plain_id(std::string_view id) {
    if (id.empty() || !is_digit(id.front())) { return id; }
    id = without_zero_decimals(id);
    return all_digits(id) ? id.substr(std::min(id.find_first_not_of('0'), id.size() - 1)) : id;
}

std::string ungrouped(std::string_view text) {
    constexpr std::size_t longest = 24;
    if (text.size() > longest) { return {}; }
    std::string id{text};
    for (const std::string_view no_break : {"\xC2\xA0", "\xE2\x80\xAF"}) {
        for (auto at = id.find(no_break); at != std::string::npos; at = id.find(no_break, at)) {
            id.replace(at, no_break.size(), " ");
        }
    }
    std::string digits;
    for (std::size_t at = 0; at < id.size(); ++at) {
        const bool between = (id.size() - at) % 4 == 0;
        if (between ? at == 0 || !contains(",. ", id.substr(at, 1)) : !is_digit(id[at])) { return {}; }
        if (!between) { digits += id[at]; }
    }
    return digits;
}

ApiNumber api_from_parts(int api_state, std::string_view county, std::string_view well) {
    county = without_zero_decimals(county);
    const std::string grouped = all_digits(well) ? "" : ungrouped(well);
    well = grouped.empty() ? without_zero_decimals(well) : std::string_view{grouped};
    if (!all_digits(county) || !all_digits(well) || county.size() > 3 || well.size() > 5 || api_state > 99) {
        return {};
    }
    if (api_state == 0) { return {Status::needs_state}; }
    std::array<char, 10> digits{};
    fmt::format_to(digits.data(), "{:02}{:0>3}{:0>5}", api_state, county, well);
    return from_digits({digits.data(), digits.size()}, 0);
}

std::vector<ApiNumber> parse_api_list(std::string_view text, int api_state) {
    constexpr std::string_view separators = ",;|/ \n";
    std::vector<ApiNumber> wells;
    std::set<decltype(ApiNumber::digits)> listed;
    while (!text.empty()) {
        std::size_t end = text.find_first_of(separators);
        if (is_comma_in_well_digits(text, end)) { end = text.find_first_of(separators, end + 1); }
        end = std::min(text.size(), end);
        const ApiNumber api = parse_api(text.substr(0, end), api_state);
        if (api.status == Status::valid && listed.insert(api.digits).second) { wells.push_back(api); }
        text.remove_prefix(std::min(text.size(), end + 1));
    }
    return wells;
}

ApiNumber parse_api(std::string_view text, int api_state) {
    text = without_zero_decimals(text);
    if (all_digits(text)) { return from_digits(text, api_state); }
    // Vendors put letters in the last four places of a completion that the agency has not numbered.
    if (text.size() == 14 && all_digits(text.substr(0, 10)) && !contains(text, ".") && !contains(text, "+") &&
        std::any_of(text.begin(), text.end(), is_letter)) {
        ApiNumber api = from_digits(text.substr(0, all_digits(text.substr(10, 2)) ? 12 : 10), api_state);
        api.event = static_cast<std::uint8_t>(1 + hash_of(text) % 99);
        return api;
    }
    if (text.find_first_of("eE") != std::string_view::npos) { return from_exponent(text, api_state); }
    if (const std::size_t comma = text.find(','); is_comma_in_well_digits(text, comma)) {
        return from_groups(std::string{text}.erase(comma, 1), api_state);
    }
    if (contains(text, ",")) {  // a spreadsheet's thousands separators
        const auto value = parse_number(text);
        return value && *value < 1e14 ? from_digits(fmt::format("{:.0f}", *value), api_state) : ApiNumber{};
    }
    return from_groups(text, api_state);
}

}  // namespace wellgrid
