// Earlier results and the user's files survive whatever happens to a run.
#include <unistd.h>

#include "support/harness.hpp"

namespace wellgrid {
namespace {

class Faults : public InScratch {
protected:
    void SetUp() override {
        InScratch::SetUp();
        write("old.csv", "id,lat,lon,oil\na,42.6,-109.7,100\n");
        write("new.csv", "id,lat,lon,oil\na,47.8,-103.2,250.5\n");
        succeeds("surrogates --year 2020 --wells old.csv -o out");
        write("out/notes.txt", "mine");
        m_earlier = files_in("out");
    }

    static constexpr const char* job =
        "\"$WELLGRID\" surrogates --year 2020 --wells new.csv --grid 12US1 --grid WRAP12 -o out";

    /// Runs the job under strace, which makes the `count`th of these system calls fail or raise a signal.
    /// Of writes, only those to one grid's AGPRO count.
    static Outcome with_fault(const std::string& calls, const std::string& fault, int count) {
        const std::string only = calls == "write" ? "-P \"$PWD/out/.wellgrid-work/new/WRAP12/AGPRO\" " : "";
        return shell("env --default-signal=INT ASAN_OPTIONS=detect_leaks=0 strace -o /dev/null " + only + "-e inject=" +
                     calls + ":" + fault + ":when=" + std::to_string(count) + " " + job + " --threads 1");
    }

    /// What is in the folder, less the work of a run that was cut short.
    static std::map<std::string, std::string> results() {
        auto files = files_in("out");
        std::erase_if(files, [](const auto& file) { return file.first.starts_with(".wellgrid"); });
        return files;
    }
    [[nodiscard]] bool is_untouched() const { return results() == m_earlier; }

private:
    std::map<std::string, std::string> m_earlier;
};

#define NEEDS_STRACE() \
    if (shell("strace -o /dev/null true").status != 0) GTEST_SKIP() << "strace cannot trace here"

TEST_F(Faults, KilledOrInterruptedWhileWriting) {
    NEEDS_STRACE();
    for (const char* signal : {"signal=KILL", "signal=INT"}) {
        EXPECT_GT(with_fault("write", signal, 2).status, 128);
        EXPECT_TRUE(std::filesystem::exists("out/.wellgrid-work"));
        EXPECT_TRUE(is_untouched());
    }
    EXPECT_EQ(shell(job).status, 0);
    EXPECT_EQ(files_in("out"), results());
}

TEST_F(Faults, KilledWhileReplacingLeavesNoManifestAndIsUndone) {
    NEEDS_STRACE();
    for (const int count : {3, 9, 14, 19}) {
        EXPECT_GT(with_fault("rename,renameat,renameat2", "signal=KILL", count).status, 128);
        EXPECT_FALSE(results().contains("manifest.json")) << count;
        refusal("surrogates --year 2020 --wells absent.csv -o out");
        EXPECT_TRUE(is_untouched()) << count;
    }
}

TEST_F(Faults, CtrlCWhileReplacingLetsItFinish) {
    NEEDS_STRACE();
    EXPECT_EQ(with_fault("rename,renameat,renameat2", "signal=INT", 5).status, 0);
    EXPECT_TRUE(results().contains("manifest.json") && results().contains("12US1/AGPRO"));
}

TEST_F(Faults, DiskFull) {
    NEEDS_STRACE();
    for (const auto& [calls, count] : {std::pair{"write", 2}, {"rename,renameat,renameat2", 12}}) {
        const Outcome outcome = with_fault(calls, "error=ENOSPC", count);
        EXPECT_EQ(outcome.status, 1);
        EXPECT_THAT(outcome.err, HasSubstr("No space left"));
        EXPECT_TRUE(is_untouched());
    }
}

TEST_F(Faults, AFileSizeLimitStopsEveryWriter) {
    for (const std::string kind : {"gpkg", "geotiff", "png", "netcdf"}) {
        const Outcome outcome =
            shell("ulimit -f 16; \"$WELLGRID\" run --year 2020 --wells new.csv -o out --write " + kind);
        EXPECT_EQ(outcome.status, 1) << kind;
        EXPECT_THAT(outcome.err, HasSubstr("cannot write")) << kind;
        EXPECT_TRUE(is_untouched());
    }
}

TEST_F(Faults, AFileSizeLimitLeavesASingleFileAsItWas) {
    succeeds("run -o set", {in_checkout("examples/synthetic/case.toml")});
    for (const auto& [words, file] : {std::pair{"grids WRAP36 -o", "cells.geojson"},
                                      {"grids WRAP36 -o", "cells.kml"},
                                      {"check set --cells", "cells.csv"}}) {
        write(file, "earlier");
        EXPECT_EQ(shell(fmt::format("ulimit -f 4; \"$WELLGRID\" {} {}", words, file)).status, 1) << file;
        EXPECT_EQ(text_of(file), "earlier");
    }
}

TEST_F(Faults, ALimitOnMemoryGivesResultsOrAMessage) {
    const auto under = [](int megabytes, const std::string& words) {
        return shell(fmt::format("ulimit -c 0 -v {}; \"$WELLGRID\" {}", megabytes * 1000, words));
    };
    constexpr int ample = 1000;
    if (under(ample, "--version").status != 0) { GTEST_SKIP() << "a sanitizer's build does not start under ulimit -v"; }
    int least = 100;
    while (under(least, "--version").status != 0) { least += 8; }
    const std::string words = "run --year 2020 --wells new.csv --threads 64 --write gpkg,png --force -o limited";
    for (int megabytes = least; megabytes < least + 100; megabytes += 8) {
        const Outcome outcome = under(megabytes, words);
        EXPECT_TRUE(outcome.status == 0 || (outcome.status == 1 && outcome.err.find("memory") != std::string::npos))
            << megabytes << " MB: " << outcome.err;
    }
    EXPECT_EQ(under(ample, words).status, 0);
}

TEST_F(Faults, ReadOnlyFolder) {
    const std::string without_privilege =
        ::geteuid() == 0 ? "setpriv --bounding-set=-dac_override --inh-caps=-dac_override " : "";
    const Outcome outcome =
        shell("chmod a-w out; " + without_privilege + job + "; status=$?; chmod u+w out; exit $status");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("cannot write here: Permission denied"));
    EXPECT_TRUE(is_untouched());
}

TEST_F(Faults, TwoRunsOnOneFolder) {
    const Outcome outcome = shell(std::string{"flock out "} + job);
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("another run"));
    EXPECT_TRUE(is_untouched());
}

TEST_F(Faults, AnOutputFolderThatHoldsTheInputs) {
    const std::string wells = text_of("new.csv");
    write("here/findings.csv", wells);
    EXPECT_THAT(refusal("run --year 2020 --wells here/findings.csv -o here"), HasSubstr("overwrite this input"));
    EXPECT_THAT(refusal("run --year 2020 --wells new.csv -o here"), HasSubstr("last run did not write"));
    EXPECT_EQ(files_in("here"), (std::map<std::string, std::string>{{"findings.csv", wells}}));
    succeeds("run --year 2020 --wells new.csv -o .");
    succeeds("surrogates --year 2020 --wells old.csv -o .");
    EXPECT_EQ(text_of("new.csv"), wells);
}

TEST_F(Faults, SpacesAccentsAndACommaLocaleChangeNothing) {
    write("mes données/puits n° 1.csv", text_of("new.csv"));
    succeeds("run --year 2020 --wells new.csv -o plain");
    const Outcome outcome = shell(
        "mkdir locales && localedef -i de_DE -f ISO-8859-1 locales/de_DE && export LOCPATH=$PWD/locales LC_ALL=de_DE "
        "&& locale decimal_point &&"
        "\"$WELLGRID\" run --year 2020 --wells mes*/* -o 'résultats 2020' >/dev/null");
    ASSERT_EQ(outcome.out, ",\n") << outcome.err;
    auto plain = files_in("plain");
    auto french = files_in("résultats 2020");
    for (const char* names_its_inputs : {"manifest.json", "report.html"}) {
        french.at(names_its_inputs) = plain.at(names_its_inputs);
    }
    EXPECT_TRUE(french == plain);
}

}  // namespace
}  // namespace wellgrid
