#include "summary/given_summary.hpp"

#include <fmt/core.h>
#include <utility>

#include "inventories/pollutants.hpp"
#include "summary/text_table.hpp"

namespace wellgrid {
namespace {

TonsByWay tons_of_files(const Emissions& emissions) {
    TonsByWay rows;
    for (std::size_t i = 0; i < emissions.given_files.size(); ++i) {
        const GivenFile& file = emissions.given_files[i];
        const std::string name = std::filesystem::path{file.name}.filename().string();
        rows.emplace_back(file.year == 0 ? name : fmt::format("{}, of {}", name, file.year),
                          emissions.tons_by_file[i].kept);
        if (!emissions.tons_by_file[i].set_aside.empty()) {
            rows.emplace_back(name + ", SET ASIDE", emissions.tons_by_file[i].set_aside);
        }
    }
    return rows;
}

}  // namespace

std::string given_summary(const Account& account) {
    if (account.given.places.empty()) { return {}; }
    const TonsByWay of_files = tons_of_files(account.emissions);
    TonsByPollutant read;
    for (const auto& [file, tons] : of_files) { read.insert(tons.begin(), tons.end()); }
    std::vector<std::string> pollutants = in_usual_order(read);
    pollutants.resize(std::min<std::size_t>(pollutants.size(), 4));
    TextRows rows{{"Tons a year", ""}};
    for (const std::string& code : pollutants) { rows.front().push_back(pollutant_named(code).name); }
    const auto add = [&](std::string title, const TonsByWay& ways) {
        for (const auto& [way, tons] : ways) {
            rows.push_back({std::exchange(title, {}), way});
            for (const std::string& code : pollutants) {
                rows.back().push_back(tons.contains(code) ? tons_text(tons.at(code)) : "");
            }
        }
    };
    add("Read from", of_files);
    add("Placed", account.given.places);
    add("Timed", account.given.months);
    return "\nThe given tons\n" + text_table(rows, 2);
}

std::vector<std::string> given_notes(const GivenAccount& given) {
    std::vector<std::string> notes;
    for (const auto& [way, tons] : given.places) {
        notes.push_back(fmt::format("Given tons placed {}: {}.", way, tons_in_words(tons)));
    }
    for (const auto& [way, tons] : given.months) {
        notes.push_back(fmt::format("Given tons timed {}: {}.", way, tons_in_words(tons)));
    }
    return notes;
}

}  // namespace wellgrid
