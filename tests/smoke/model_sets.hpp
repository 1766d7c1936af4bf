#pragma once

#include <fmt/core.h>

#include "smoke/real_smoke.hpp"

namespace wellgrid {

/// Works on a copy of tests/synthetic-sets/models, whose tons are mostly whole multiples of the 366 days of 2016.
class ModelSet : public WithSmoke {
protected:
    static constexpr double grams_in_a_ton = 907184.74;

    void SetUp() override {
        WithSmoke::SetUp();
        for (const auto& [name, text] : files_in(synthetic_set("models"))) { write(name, text); }
    }

    static std::string grid_for(const std::string& mechanism) { return mechanism == "geos-chem" ? "BAKDEG" : "BAK36"; }

    static Outcome allocate(const std::string& flags) {
        return succeeds("allocate --inventory nonpoint.csv point.csv --wells wells.csv --year 2016 --force -o set " +
                        flags);
    }

    static Outcome make_set(const std::string& mechanism, const std::string& flags = "") {
        return allocate(
            fmt::format("--griddesc GRIDDESC --grid {} --mechanism {} {}", grid_for(mechanism), mechanism, flags));
    }

    static Outcome write_day(const std::string& flags = "") {
        return succeeds("hourly set --from 2016-07-13 -o out " + flags);
    }

    static Csv balance() { return Csv{"out/balance_20160713_20160713.csv"}; }
};

}  // namespace wellgrid
