#pragma once

#include "emis/fixture.hpp"

namespace wellgrid {

/// Round factors in place of the evidence. The gas is by mole 80 % methane, 10 % VOC of 50 lb/lb-mol, 5 % CO2 and 5 %
/// nitrogen; the tanks' vapour is half methane and half that VOC.
class NationalEquation : public MethodTest {
protected:
    void SetUp() override {
        MethodTest::SetUp();
        std::string factors = "large_diesels = { NOX = 4, PM25-PRI = 0.2 }\nsmall_diesels.NOX = 3\n";
        for (const char* type : {"oil", "gas"}) {
            factors += fmt::format(
                "{0}_well_gas_analysis = {{ methane = 0.8, co2 = 0.05, ethane_per_methane = 0, voc_per_methane = {1}, "
                "voc_molecular_weight = 50, benzene = 0.01, h2s_by_weight = 0.002 }}\n"
                "{0}_well_tank_vapour = {{ ethane_per_methane = 0, voc_per_methane = {2}, voc_molecular_weight = 50, "
                "benzene = 0.02 }}\n",
                type, 5 / (0.8 * 16.043), 50 / 16.043);
        }
        write("gas.toml", factors);
    }

    /// One row of a county table.
    static void run(const std::string& columns, const std::string& cells, const std::string& factors = "",
                    const std::string& method = "national-2020") {
        write("activity.csv", "fips," + columns + "\n38053," + cells + "\n");
        succeeds("inventory --year 2016 --method " + method +
                 " -o out --activity activity.csv --factors gas.toml "
                 "--factors " +
                 write("more.toml", "version = 1\n" + factors));
    }
    static void at_gas_wells(const std::string& factors) {
        run("gas_wells,gas,flared,completions", "10,1e7,0,2", factors);
    }

    // Tons in an MCF of the gas, and its Btu/scf.
    static constexpr double moles = 1000.0 / 379 / 2000;
    static constexpr double methane = moles * 0.8 * 16.043;
    static constexpr double voc = moles * 0.1 * 50;
    static constexpr double co2_if_burnt = moles * 44.01 * (0.8 + 0.05 + 0.1 * 50 * 4 / 58.12);
    static constexpr double heat = 0.8 * 1010 + 0.1 * 50 * 21300 / 379;
    static constexpr double kg = 1000 / 907185.0;
};

}  // namespace wellgrid
