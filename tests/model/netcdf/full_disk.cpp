#include <fmt/core.h>
#include <sys/resource.h>

#include <csignal>

#include "netcdf/in_memory.hpp"
#include "netcdf/ioapi_file.hpp"
#include "smoke/real_smoke.hpp"

namespace wellgrid {
namespace {

/// While one lives, a write beyond this size fails, as it would on a full disk.
class FileSizeLimit {
public:
    explicit FileSizeLimit(std::size_t bytes) : m_handler{std::signal(SIGXFSZ, SIG_IGN)} {
        getrlimit(RLIMIT_FSIZE, &m_before);
        const rlimit limit{bytes, m_before.rlim_max};
        setrlimit(RLIMIT_FSIZE, &limit);
    }
    FileSizeLimit(const FileSizeLimit&) = delete;
    FileSizeLimit& operator=(const FileSizeLimit&) = delete;
    ~FileSizeLimit() {
        setrlimit(RLIMIT_FSIZE, &m_before);
        static_cast<void>(std::signal(SIGXFSZ, m_handler));
    }

private:
    void (*m_handler)(int);
    rlimit m_before{};
};

class NetcdfOnAFullDisk : public InScratch {
protected:
    static void write_small_file(const std::string& name, NetcdfForm form) {
        IoapiHeader header{{}, {2017, 7, 1}, 1, 3, {{"NO", "moles/s", ""}, {"CO", "moles/s", ""}}};
        header.grid.columns = 30;
        header.grid.rows = 20;
        header.form = form;
        PlaneFile file{name, name, ioapi_layout(header)};
        for (std::size_t step = 0; step < header.steps; ++step) {
            for (const std::size_t variable : {0, 1}) {
                file.put(step, variable, std::array{3U, 599U}, std::array{1.5F, 2.5F});
            }
        }
        file.close();
    }

    static std::string error_within(std::size_t bytes, NetcdfForm form) {
        const FileSizeLimit limit{bytes};
        return error_of([&] { write_small_file("cut.nc", form); });
    }
};

TEST_F(NetcdfOnAFullDisk, AFailureAnywhereIsAnErrorAndTheNextFileIsWhole) {
    for (const NetcdfForm form : {NetcdfForm::classic, NetcdfForm::compressed}) {
        write_small_file("whole.nc", form);
        const std::string whole = text_of("whole.nc");
        for (std::size_t bytes = 0; bytes < whole.size(); bytes += 1000) {
            EXPECT_THAT(error_within(bytes, form), HasSubstr("cannot write here")) << bytes;
        }
        EXPECT_THAT(error_within(whole.size() - 1, form), HasSubstr("cannot write here"));
        EXPECT_EQ(error_within(whole.size(), form), "");
        EXPECT_TRUE(text_of("cut.nc") == whole);
        EXPECT_EQ(Netcdf{"cut.nc"}.values.at("CO").back(), 2.5);
    }
}

/// This needs a process of its own, because a failure that HDF5 has seen crashes the process when it exits.
TEST_F(NetcdfOnAFullDisk, TheProgramExitsWithOneAndLeavesNothing) {
    write("wells.csv", "id,lat,lon,oil,gas,type\na,46.9,-103.4,9000,8000,oil\n");
    succeeds("run --wells wells.csv --year 2017 --grid WRAP36 -o set");
    for (const auto& [kilobytes, threads] : {std::pair{2, 1}, {40, 2}}) {
        const Outcome outcome = shell(fmt::format(
            "ulimit -f {}; $WELLGRID hourly set --from 2017-07-01 --to 2017-07-03 --compress --threads {} -o out",
            kilobytes, threads));
        EXPECT_EQ(outcome.status, 1);
        EXPECT_THAT(outcome.err, HasSubstr("cannot write here"));
        EXPECT_TRUE(files_in("out").empty());
    }
}

using NetcdfInMemory = InScratch;

TEST_F(NetcdfInMemory, HasTheBytesThatNetcdfWritesToADisk) {
    const std::string name = write("memory.nc", "");
    NetcdfCalls on_disk{-1, name};
    NetcdfCalls in_memory{-1, name};
    on_disk.check(nc_create("disk.nc", NC_NETCDF4 | NC_CLASSIC_MODEL, &on_disk.id));
    in_memory.check(create_in_memory(name, &in_memory.id));
    for (const NetcdfCalls& file : {on_disk, in_memory}) {
        int dimension = 0;
        int variable = 0;
        file.check(nc_def_dim(file.id, "ROW", 3, &dimension));
        file.check(nc_def_var(file.id, "NO", NC_FLOAT, 1, &dimension, &variable));
        file.check(nc_def_var_deflate(file.id, variable, 0, 1, 1));
        file.check(nc_enddef(file.id));
        file.check(nc_put_var_float(file.id, variable, std::array{1.F, 2.F, 3.F}.data()));
    }
    on_disk.check(nc_close(on_disk.id));
    const std::string expected = text_of("disk.nc");
    EXPECT_TRUE(std::ranges::equal(close_in_memory(name, in_memory), std::as_bytes(std::span{expected})));
}

}  // namespace
}  // namespace wellgrid
