#include <fmt/core.h>

#include "case/keys.hpp"
#include "case/wells.hpp"
#include "files/companions.hpp"
#include "files/files.hpp"
#include "files/output_folder.hpp"
#include "methods/national/groundwork.hpp"
#include "tools/answer.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"
#include "wellgrid/regions.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

constexpr const char* further_keys = R"(
# More that a case can say; docs/case-file.md has every key.
# mechanism = "cb6r5"              # the model's species; without it, pollutants come through by mass
# strict = true                    # fail if any record is set aside
# factors = ["our-factors.toml"]   # override the method's, everywhere or by state or county
# counties = "counties.shp"        # outlines of your own
# tribal = "tribal-areas.shp"      # totals for tribal land
# write = ["gpkg", "netcdf"]       # also "geotiff" and "png"
)";

std::string whole_path(const fs::path& file) { return toml_string(fs::absolute(file).lexically_normal().string()); }

std::string toml_list(const std::vector<std::string>& texts) {
    std::vector<std::string> items;
    std::transform(texts.begin(), texts.end(), std::back_inserter(items), toml_string);
    return items.size() == 1 ? items.front() : "[" + join(items) + "]";
}

/// A flag that was given, as a line of the case file.
std::string line_for(const Setting& flag) {
    if (flag.key == "layout" || flag.key == "griddesc") {
        std::vector<std::string> paths;
        for (const auto& item : flag.items()) { paths.push_back(fs::absolute(item.path()).string()); }
        return fmt::format("{} = {}\n", flag.key, toml_list(paths));
    }
    if (!flag.is_table()) { return fmt::format("{} = {}\n", flag.key, toml_list(flag.texts())); }
    std::string text;
    for (const auto& entry : flag.entries()) {
        text += fmt::format("{}.{} = {}\n", flag.key, toml_string(entry.key), toml_list(entry.texts()));
    }
    return text;
}

/// The last year of production, or else of drilling; 0 if the files name none.
int last_year_in(const WellSet& wells) {
    int produced = 0;
    int drilled = 0;
    for (const auto& table : wells.tables) {
        produced = std::max(produced, table.years.empty() ? 0 : *table.years.rbegin());
        drilled = std::max(drilled, table.last_spud_year);
    }
    return produced != 0 ? produced : drilled;
}

std::string columns_remark(const WellSet& wells) {
    std::vector<std::string> lines;
    for (const auto& table : wells.tables) {
        for (const auto& use : table.columns) {
            const std::string start = fmt::format("# column.{} = ", use.role);
            const bool settable =
                !has(std::array<std::string_view, 4>{"stand_in", "point", "minutes", "seconds"}, use.role) &&
                !use.column.starts_with("geometry ") &&
                !has(std::array<std::string_view, 5>{"lease", "report_key", "shut_in_date", "filed", "amended"},
                     use.role);
            const std::string name = toml_string(use.column);
            const auto line =
                std::find_if(lines.begin(), lines.end(), [&](const auto& its) { return its.starts_with(start); });
            if (settable && line == lines.end()) {  // a key may stand only once
                lines.push_back(start + name);
            } else if (settable && !contains(*line, name) && line->size() < 100) {
                *line += "  # or " + name;
            }
        }
    }
    return "\n# How the columns were read. To change one, take away its # and name another.\n" + join(lines, "\n") +
           '\n';
}

std::string case_for(const Given& given) {
    const Setting& settings = given.settings;
    WellReading reading = well_reading(settings, given.operands);
    reading.year = 0;
    if (reading.files.empty()) { throw UsageError{"give the well files, or " + setting_on("example")}; }
    const WellSet wells = read_wells(reading, proj_reprojector());
    int year = static_cast<int>(number_or(settings, "year", last_year_in(wells), 2200));
    const bool guessed = year == 0;
    if (guessed) {
        year = 2020;
        warn_now(fmt::format("the files name no year, so the case says 2020. Correct it, or give {}.",
                             setting_name("year")));
    }
    std::string text =
        "# A wellgrid case. Run it with:  wellgrid run case.toml -o out\n# A path that is not absolute counts from "
        "this file's folder. Flags override these keys.\nversion = 1\n\n";
    text += fmt::format("year = {}{}\nwells = [\n", year, guessed ? "  # CORRECT THIS: the files name no year" : "");
    for (const auto& file : reading.files) { text += "  " + whole_path(file.path) + ",\n"; }
    text += "]\n";
    for (const auto& flag : settings.entries()) {
        text += has(std::array{"wells", "year", "output", "example"}, flag.key) ? "" : line_for(flag);
    }
    if (settings.find("grid") == nullptr) {
        text +=
            "\n# `wellgrid grids` lists the known grids; griddesc names a file of your own.\ngrid = [\"WRAP36\", "
            "\"WRAP12\"]\n";
    }
    const bool is_recent = year >= first_national_year;
    if (is_recent) {
        text +=
            "# The method for recent years. Without this line it is wrap-2002, whose factors date from 2002.\nmethod = "
            "\"national-2023\"\n";
    }
    if (settings.find("set") == nullptr) {
        text += "# wrap: four surrogates. epa: EPA's 27. exact: one for each SCC, by each well's own emissions.\n";
        text += is_recent ? "set = \"exact\"\n" : "set = \"wrap\"\n";
    }
    return text + columns_remark(wells) + further_keys;
}

void copy_folder(const fs::path& from, const fs::path& to) {
    const auto files = parts_of(from);
    for (const auto& file : files) {
        if (fs::exists(to / file.filename())) {
            throw InputError{Place{(to / file.filename()).string()}, "this file is there already",
                             fmt::format("Choose another folder with {}.", setting_name("output"))};
        }
    }
    fs::create_directories(to);
    for (const auto& file : files) { OutputFile{to / file.filename(), to.string()}.append(read_text(file)); }
}

Answer init_answer(const Given& given) {
    const fs::path folder = path_of(given.settings, "output");
    const bool is_template = is_on(given.settings, "survey_template");
    if (is_template == folder.empty() && !is_on(given.settings, "example")) {
        throw UsageError{fmt::format("{} goes with {} or {}, and the template needs it", setting_with("output", "DIR"),
                                     setting_on("example"), setting_on("survey_template"))};
    }
    if (is_template && !folder.empty()) {
        copy_folder(shipped("data/survey-template"), folder);
        return {fmt::format("Fill in the tables in {}, and give them with {}\n", folder.string(),
                            setting_with("survey", folder.string()))};
    }
    if (!is_on(given.settings, "example")) { return {case_for(given)}; }
    const fs::path example = shipped("examples/synthetic");
    if (!folder.empty()) {
        copy_folder(example, folder);
        return {fmt::format("The example is synthetic. Run it with:\n  wellgrid run {} -o out\n",
                            (folder / "case.toml").string())};
    }
    Given on_example = given;
    on_example.operands = {(example / "wells.csv").string(), (example / "production.csv").string()};
    return {"# The bundled example: its wells are synthetic.\n" + case_for(on_example)};
}

}  // namespace

Answer init(const Request& request, const Session& session) { return answer_by(init_answer, "init", request, session); }

}  // namespace wellgrid
