// The domains of a namelist.wps, before WPS has made any file of them.
#include <fmt/core.h>

#include <map>

#include "grids/grid_files.hpp"
#include "grids/wrf_domain.hpp"
#include "inventories/smoke_text.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr int most_domains = 99;

struct Token {
    std::string text;
    std::size_t line = 0;
};

/// Words, quoted texts without their quotes, and each `=` and `/`.
std::vector<Token> tokens_of_namelist(std::string_view text) {
    std::vector<Token> tokens;
    std::size_t number = 0;
    for (std::string_view line : split(text, '\n')) {
        for (++number; !line.empty() && line.front() != '!';) {
            const bool quoted = line.front() == '\'' || line.front() == '"';
            const std::size_t end =
                std::min(line.size(), quoted ? line.find(line.front(), 1) : line.find_first_of(" \t,=/!'\""));
            if (quoted) {
                tokens.push_back({lower(line.substr(1, end - 1)), number});
            } else if (end > 0 || line.front() == '=' || line.front() == '/') {
                tokens.push_back({lower(line.substr(0, std::max<std::size_t>(end, 1))), number});
            }
            line.remove_prefix(std::min(line.size(), quoted || end == 0 ? end + 1 : end));
        }
    }
    return tokens;
}

/// The values of the groups `share` and `geogrid`, by key and domain.
class Namelist {
public:
    Namelist(std::string_view text, const std::string& file) : m_file{file} {
        const auto tokens = tokens_of_namelist(text);
        bool wanted = false;
        std::pair<std::string, int> next;
        for (std::size_t i = 0; i < tokens.size(); ++i) {
            const std::string& word = tokens[i].text;
            if (word.starts_with('&') || word == "/") {
                wanted = word == "&share" || word == "&geogrid";
            } else if (i + 1 < tokens.size() && tokens[i + 1].text == "=") {
                const std::size_t open = std::min(word.size(), word.find('('));
                const std::string index = word.substr(std::min(word.size(), open + 1));
                const auto first = whole_number(index.substr(0, index.find_first_of(":)"))).value_or(1);
                next = {word.substr(0, open), static_cast<int>(std::min<std::int64_t>(first, most_domains))};
                ++i;
            } else if (wanted) {
                for (const auto value : repeated_values(word, most_domains)) {
                    m_values[next] = {std::string{value}, tokens[i].line};
                    ++next.second;
                }
            }
        }
    }

    [[nodiscard]] std::string text(const char* key, const char* otherwise) const {
        return m_values.contains({key, 1}) ? m_values.at({key, 1}).text : otherwise;
    }

    [[nodiscard]] double number(const char* key, int domain = 1, std::optional<double> otherwise = {}) const {
        const auto found = m_values.find({key, domain});
        if (found == m_values.end() && otherwise) { return *otherwise; }
        if (found == m_values.end()) {
            throw InputError{Place{m_file}, fmt::format("{} is missing for domain {}", key, domain),
                             "Add it to &geogrid, or give the geo_em file that WPS made."};
        }
        const auto value = fortran_number(found->second.text);
        if (!value || !(std::abs(*value) < 2e9)) { fail(key, domain, "a number"); }
        return *value;
    }

    [[nodiscard]] int count(const char* key, int domain, int highest, std::optional<double> otherwise = {}) const {
        const double value = number(key, domain, otherwise);
        if (value < 1 || value > highest || value != std::floor(value)) {
            fail(key, domain, fmt::format("a whole number from 1 to {}", highest));
        }
        return static_cast<int>(value);
    }

private:
    [[noreturn]] void fail(const char* key, int domain, std::string_view expected) const {
        const Token& token = m_values.at({key, domain});
        throw InputError{Place::at_line(m_file, token.line), fmt::format("{} is {}", key, in_quotes(token.text)),
                         fmt::format("Give {}.", expected)};
    }

    const std::string& m_file;
    std::map<std::pair<std::string, int>, Token> m_values;
};

constexpr int most_points = 1'000'000;

/// `e_we` and `e_sn` count the cells' corners, and `ref_x` and `ref_y` their centres, from 1.
Grid outermost_domain(const Namelist& list, const std::string& file) {
    const std::map<std::string, int> projections{{"lambert", WrfDomain::lambert},
                                                 {"polar", WrfDomain::polar},
                                                 {"mercator", WrfDomain::mercator},
                                                 {"lat-lon", WrfDomain::lat_lon}};
    const auto projection = projections.find(list.text("map_proj", "lambert"));
    const int columns = list.count("e_we", 1, most_points) - 1;
    const int rows = list.count("e_sn", 1, most_points) - 1;
    return grid_of({.map_projection = projection == projections.end() ? 0 : projection->second,
                    .true_latitude_1 = list.number("truelat1", 1, NAN),
                    .true_latitude_2 = list.number("truelat2", 1, NAN),
                    .standard_longitude = list.number("stand_lon", 1, NAN),
                    .origin_latitude = list.number("ref_lat"),
                    .pole_latitude = list.number("pole_lat", 1, NAN),
                    .cell = {list.number("dx"), list.number("dy")},
                    .columns = columns,
                    .rows = rows,
                    .known = {list.number("ref_lon"), list.number("ref_lat")},
                    .known_in_cells = {list.number("ref_x", 1, (columns + 1) / 2.0) - 0.5,
                                       list.number("ref_y", 1, (rows + 1) / 2.0) - 0.5},
                    .place = {file}});
}

}  // namespace

bool is_wps_namelist(std::string_view text) { return contains(lower(text), "&geogrid"); }

std::vector<Grid> parse_wps_namelist(std::string_view text, const std::string& file) {
    const Namelist list{text, file};
    std::vector<Grid> grids{outermost_domain(list, file)};
    for (int domain = 2; domain <= list.count("max_dom", 1, most_domains, 1); ++domain) {
        const Cell first{list.count("i_parent_start", domain, most_points),
                         list.count("j_parent_start", domain, most_points)};
        Grid nest = window_of(grids[list.count("parent_id", domain, domain - 1) - 1], fmt::format("WRF_D{:02}", domain),
                              first, 1, 1, list.count("parent_grid_ratio", domain, most_points));
        nest.columns = list.count("e_we", domain, most_points) - 1;
        nest.rows = list.count("e_sn", domain, most_points) - 1;
        grids.push_back(std::move(nest));
    }
    return grids;
}

}  // namespace wellgrid
