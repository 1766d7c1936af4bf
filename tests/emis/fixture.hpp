#pragma once

#include <fmt/core.h>

#include <cmath>
#include <sstream>

#include "support/harness.hpp"

/// For values that are known exactly. The files carry nine digits or more.
#define EXPECT_CLOSE(found, expected) EXPECT_NEAR(found, expected, 2e-7 * std::abs(expected))

namespace wellgrid {

/// The lines of a file that are not comments.
inline std::vector<std::string> data_lines(const std::string& file) {
    std::vector<std::string> lines;
    std::istringstream in{text_of(file)};
    for (std::string line; std::getline(in, line);) {
        if (line.ends_with('\r')) { line.pop_back(); }
        if (!line.empty() && !line.starts_with('#') && !line.starts_with("country_cd")) { lines.push_back(line); }
    }
    return lines;
}

/// Runs write to `out`.
class MethodTest : public InScratch {
protected:
    static Outcome estimate(const std::string& wells, const std::string& flags = "") {
        return succeeds("inventory --year 2002 -o out --wells " + write("wells.csv", wells) + " " + flags);
    }

    /// A case file in version 1.
    static std::string case_file(const std::string& toml) { return write("case.toml", "version = 1\n" + toml); }

    /// From the finest summary, over the rows that have these cells.
    static double tons(const std::string& pollutant, const Cells& wanted = {}) {
        const Csv summary{"out/summaries/by_county_owner_category.csv"};
        return summary.rows.at(0).contains(pollutant) ? summary.sum(pollutant, wanted) : 0;
    }

    static double tons_of(const std::string& category, const std::string& pollutant, const std::string& county = "") {
        Cells wanted{{"category", category}};
        if (!county.empty()) { wanted["county"] = county; }
        return tons(pollutant, wanted);
    }

    static double ff10_tons(const std::string& file, const Cells& wanted = {}) {
        return Csv{file}.sum("ann_value", wanted);
    }

    /// An FF10 file of 2016 whose rows have these cells, and blanks elsewhere.
    static std::string ff10(const std::string& name, bool point, const std::vector<Cells>& rows) {
        const std::map<std::string, std::size_t> nonpoint_at{{"region_cd", 1}, {"scc", 5},         {"poll", 7},
                                                             {"ann_value", 8}, {"ann_pct_red", 9}, {"jan_value", 20},
                                                             {"feb_value", 21}};
        const std::map<std::string, std::size_t> point_at{
            {"region_cd", 1},    {"tribal_code", 2},  {"facility_id", 3}, {"unit_id", 4},
            {"rel_point_id", 5}, {"process_id", 6},   {"scc", 11},        {"poll", 12},
            {"ann_value", 13},   {"ann_pct_red", 14}, {"naics", 22},      {"longitude", 23},
            {"latitude", 24},    {"ipm_yn", 43},      {"calc_year", 44},  {"reg_codes", 29}};
        std::string text = fmt::format("#FORMAT=FF10_{}\n#COUNTRY=US\n#YEAR=2016\n", point ? "POINT" : "NONPOINT");
        for (const Cells& row : rows) {
            std::vector<std::string> cells(point ? 77 : 45);
            cells[0] = "US";
            for (const auto& [column, cell] : row) { cells[(point ? point_at : nonpoint_at).at(column)] = cell; }
            for (const auto& cell : cells) { text += cell + ','; }
            text.back() = '\n';
        }
        return write(name, text);
    }

    static Cells with(Cells row, const Cells& changes) {
        for (const auto& [column, cell] : changes) { row[column] = cell; }
        return row;
    }

    /// 100 tons of NOx at a lean-burn engine in Sublette County.
    static Cells engine(const Cells& changes = {}) {
        return with({{"region_cd", "56035"},
                     {"facility_id", "F"},
                     {"unit_id", "U"},
                     {"rel_point_id", "R"},
                     {"process_id", "X"},
                     {"scc", "20200254"},
                     {"poll", "NOX"},
                     {"ann_value", "100"},
                     {"naics", "211111"},
                     {"longitude", "-109.8"},
                     {"latitude", "42.6"}},
                    changes);
    }

    /// 100 tons of NOx from that county's compressors.
    static Cells compressors(const Cells& changes = {}) {
        return with({{"region_cd", "56035"}, {"scc", "2310020600"}, {"poll", "NOX"}, {"ann_value", "100"}}, changes);
    }
};

}  // namespace wellgrid
