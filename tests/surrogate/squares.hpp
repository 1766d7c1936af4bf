#pragma once

#include <fmt/core.h>

#include "support/harness.hpp"

namespace wellgrid {

/// Three synthetic counties of 2° by 1°, side by side from 108 W at 43 N, and a grid G of 1° cells that covers the
/// first (56001), half of the second (56003) and none of the third (56005).
class Squares : public InScratch {
protected:
    void SetUp() override {
        InScratch::SetUp();
        write("counties.csv",
              "GEOID,wkt\n" + square("56001", -108, -106) + square("56003", -106, -104) + square("56005", -104, -102));
    }

    static std::string square(const std::string& cells, double west, double east) {
        return fmt::format("{0},\"POLYGON (({1} 43, {2} 43, {2} 44, {1} 44, {1} 43))\"\n", cells, west, east);
    }

    /// Writes case.toml with these further keys and tables.
    static void write_case(const std::string& more = {}) {
        write("case.toml", "version = 1\nyear = 2020\ncounties = 'counties.csv'\n" + more +
                               "\n[[define_grid]]\nname = 'G'\nprojection = 'lat-lon'\norigin = [-108, 43]\ncell = "
                               "1\ncolumns = 3\nrows = 1\n");
    }

    /// One surrogate of out/G/AGPRO, as `county:column=fraction`, with spaces between.
    static std::string made(int code, const std::string& file = "out/G/AGPRO") {
        std::string text;
        for (const auto& [key, fraction] : fractions_in(file)) {
            if (std::get<0>(key) == code) {
                text += fmt::format("{}{}:{}={:.6g}", text.empty() ? "" : " ", std::get<1>(key), std::get<2>(key),
                                    fraction);
            }
        }
        return text;
    }
};

}  // namespace wellgrid
