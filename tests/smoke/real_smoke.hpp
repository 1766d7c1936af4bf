#pragma once

#include <netcdf.h>

#include <array>
#include <cmath>
#include <set>

#include "support/harness.hpp"

/// Skips the test, visibly, unless SMOKE's programs are on PATH.
#define NEEDS_SMOKE() \
    if (!has_smoke()) GTEST_SKIP() << "SMOKE's programs are not on PATH"

namespace wellgrid {

/// A netCDF file, read without the product's code.
struct Netcdf {
    std::vector<std::string> names;  ///< of the variables, in order
    std::map<std::string, std::vector<double>> values;
    /// Dimensions as `ROW`, attributes as `:XCELL` and `NO:units`.
    std::map<std::string, std::string> header;
    int format = 0;

    explicit Netcdf(const std::string& file) {
        int id = 0;
        if (nc_open(file.c_str(), NC_NOWRITE, &id) != NC_NOERR) { throw std::runtime_error{"cannot open " + file}; }
        int dimensions = 0;
        int variables = 0;
        nc_inq(id, &dimensions, &variables, nullptr, nullptr);
        nc_inq_format(id, &format);
        std::array<char, NC_MAX_NAME + 1> name{};
        std::vector<std::size_t> sizes(static_cast<std::size_t>(dimensions));
        for (std::size_t d = 0; d < sizes.size(); ++d) {
            nc_inq_dim(id, static_cast<int>(d), name.data(), &sizes[d]);
            header[name.data()] = std::to_string(sizes[d]);
        }
        read_attributes(id, NC_GLOBAL, "");
        for (int v = 0; v < variables; ++v) {
            std::array<int, 8> own{};
            nc_type type = 0;
            nc_inq_var(id, v, name.data(), &type, &dimensions, own.data(), nullptr);
            std::size_t size = 1;
            for (int d = 0; d < dimensions; ++d) {
                size *= sizes.at(static_cast<std::size_t>(own.at(static_cast<std::size_t>(d))));
            }
            names.emplace_back(name.data());
            header[names.back() + ":type"] = std::to_string(type);
            values[names.back()].resize(size);
            EXPECT_EQ(nc_get_var_double(id, v, values[names.back()].data()), NC_NOERR);
            read_attributes(id, v, names.back());
        }
        nc_close(id);
    }

    /// Over the first 24 steps, in moles or grams.
    [[nodiscard]] double day_total(const std::string& name) const {
        const auto& all = values.at(name);
        double sum = 0;
        for (std::size_t i = 0; i < all.size() / 25 * 24; ++i) { sum += all[i] * 3600; }
        return sum;
    }

private:
    void read_attributes(int id, int variable, const std::string& owner) {
        std::array<char, NC_MAX_NAME + 1> name{};
        for (int a = 0; nc_inq_attname(id, variable, a, name.data()) == NC_NOERR; ++a) {
            nc_type type = 0;
            std::size_t size = 0;
            nc_inq_att(id, variable, name.data(), &type, &size);
            std::string& text = header[owner + ":" + name.data()];
            std::vector<double> numbers(type == NC_CHAR ? 0 : size);
            text.resize(size - numbers.size());
            type == NC_CHAR ? nc_get_att_text(id, variable, name.data(), text.data())
                            : nc_get_att_double(id, variable, name.data(), numbers.data());
            for (const double number : numbers) { text += std::to_string(number) + " "; }
        }
    }
};

/// The same header, but for who wrote it and when, and every value within 1e-5.
inline void expect_same_file(const std::string& ours, const std::string& smokes) {
    Netcdf a{ours};
    Netcdf b{smokes};
    for (const char* own : {":CDATE", ":CTIME", ":WDATE", ":WTIME", ":IOAPI_VERSION", ":UPNAM", ":FILEDESC"}) {
        EXPECT_EQ(a.header.erase(own), b.header.erase(own));
    }
    EXPECT_EQ(a.header, b.header);
    ASSERT_EQ(a.names, b.names);
    for (const std::string& name : a.names) {
        const auto is_near = [](double x, double y) { return std::abs(x - y) <= 1e-5 * std::abs(y); };
        EXPECT_TRUE(std::equal(a.values[name].begin(), a.values[name].end(), b.values[name].begin(),
                               b.values[name].end(), is_near))
            << name << " in " << ours;
    }
}

class WithSmoke : public InScratch {
protected:
    static bool has_smoke() {
        static const bool found =
            shell("for p in smkinven grdmat spcmat temporal smkmerge elevpoint; do command -v $p || exit 1; done")
                .status == 0;
        return found;
    }

    /// Runs a set's day through SMOKE into smoke/, and through `hourly` into ours/.
    static void expect_same_day(const std::string& set, const std::string& grid, const std::string& date) {
        std::filesystem::remove_all("smoke");
        std::filesystem::remove_all("ours");
        const Outcome run = shell(set + "/run-smoke.sh " + grid + " " + date + " smoke");
        ASSERT_EQ(run.status, 0) << run.err;
        succeeds("hourly " + set + " --grid " + grid + " --from " + date + " -o ours");
        const auto files = netcdf_files_in("smoke");
        ASSERT_FALSE(files.empty());
        ASSERT_EQ(netcdf_files_in("ours"), files);
        for (const std::string& name : files) { expect_same_file("ours/" + name, "smoke/" + name); }
    }

    static std::set<std::string> netcdf_files_in(const std::string& folder) {
        std::set<std::string> names;
        for (const auto& entry : std::filesystem::directory_iterator{folder}) {
            if (entry.path().extension() == ".nc") { names.insert(entry.path().filename().string()); }
        }
        return names;
    }

    /// Synthetic stacks in the Williston Basin: two elevated, two low, one with blanks, and one in Wyoming.
    static std::string write_points() {
        return write("points.csv", R"(#FORMAT=FF10_POINT
#COUNTRY=US
#YEAR=2017
US,38053,,F10,U1,R1,P1,,,,,20200253,NOX,100,,A,2,40,2,800,188.5,60,211111,-103.4,47.8
US,38053,,F10,U1,R1,P1,,,,,20200253,VOC,10,,A,2,40,2,800,188.5,60,211111,-103.4,47.8
US,38053,,F10,U2,R1,P1,,,,,31000205,VOC,20,,A,2,10,1,70,,5,211111,-103.41,47.81
US,38053,,F9,U1,R1,P1,,,,,20200253,NOX,50,,B,2,100,3,600,,50,211111,-103.1,47.9
US,38105,,F2,U1,R1,P1,,,,,40400312,VOC,30,,C,1,,,,,,211111,-103.5,48.3
US,56035,,F4,U1,R1,P1,,,,,20200253,NOX,70,,D,2,90,2,800,,60,211111,-109.7,42.6
)");
    }

    /// set/: our scripts and points, with the uneven hours, weeks and blends of the stored SMOKE run.
    static void write_mixed_set() {
        succeeds("run -o set --points " + write_points(), {synthetic_set("hourly/case/case.toml")});
        const auto stored = files_in(synthetic_set("hourly/inputs"));
        for (const char* name : {"ATREF", "ATPRO_MONTHLY", "ATPRO_WEEKLY", "ATPRO_HOURLY", "GSREF", "GSPRO", "GSCNV",
                                 "nonpoint.csv", "AGREF"}) {
            write(std::string{"set/"} + name, stored.at(name));
        }
        for (const std::string name : {"AGPRO", "SRGDESC"}) { write("set/ORACLE36/" + name, stored.at(name)); }
        for (const std::string kind : {"WEEKLY", "HOURLY"}) { write("set/PTPRO_" + kind, stored.at("ATPRO_" + kind)); }
        write("set/smoke.sh",
              text_of("set/smoke.sh") + "export POLLUTANT_CONVERSION=Y\nexport GSCNV=\"$wellgrid_dir/GSCNV\"\n");
    }
};

}  // namespace wellgrid
