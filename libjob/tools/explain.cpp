#include <fmt/core.h>

#include "case/keys.hpp"
#include "files/files.hpp"
#include "inventories/categories.hpp"
#include "inventories/pollutants.hpp"
#include "places/gazetteer.hpp"
#include "steps/emissions.hpp"
#include "summary/text_table.hpp"
#include "tools/answer.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"
#include "wellgrid/audit.hpp"

namespace wellgrid {
namespace {

std::size_t well_named(const std::string& id, const WellSet& wells) {
    const auto well = wells.find(id);
    if (!well) {
        throw InputError{fmt::format("there is no well {}", in_quotes(id)),
                         "Give its API number or its identifier, as the well files have it."};
    }
    return *well;
}

std::string well_facts(std::size_t index, const WellSet& set, const Findings& findings) {
    const Well& well = set.wells[index];
    std::string text = fmt::format(
        "Well {} ({}, row {}): {} well in {} {}\n  {} bbl of oil, {} MCF of gas and {} bbl of water in {}; {} "
        "spudded{}{}{}\n",
        set.id_of(index), set.tables[well.table].name, well.row, name_of(well.type),
        well.county ? well.county.text() : "no county", county_name(well.county), with_commas(well.produced.oil),
        with_commas(well.produced.gas), with_commas(well.produced.water), set.year, counted(well.spuds, "wellbore"),
        well.completion ? "; completed " + well.completion.text() : "",
        well.depth_ft > 0 ? "; " + with_commas(well.depth_ft) + " ft deep" : "",
        well.flared > 0 ? "; " + with_commas(well.flared) + " MCF flared" : "");
    for (const auto& finding : findings) {
        text += finding.well == set.id_of(index) ? fmt::format("  {}: {}\n", finding.what, finding.why) : "";
    }
    return text;
}

std::string origin_of(const Factor& factor) {
    const std::string root = shipped("").string();
    if (factor.place.file.empty()) { return factor.source; }
    Place place = factor.place;
    if (place.file.starts_with(root)) { place.file.erase(0, root.size()); }
    return factor.source.empty() ? place.text() : fmt::format("{} ({})", factor.source, place.text());
}

/// Empty unless the factors give a reason for leaving the category out.
std::string exclusion_text(const Category& category, const Derivation& derivation) {
    for (const Factor& factor : derivation.factors) {
        if (factor.name == category.name + ".estimate" && factor.value == 0.0 && !factor.source.empty()) {
            return fmt::format("\n{} (SCC {})\n  left out: {}\n", category.name, category.scc, factor.source);
        }
    }
    return {};
}

/// Empty if the category has no tons that were asked for. They are added to `totals`.
std::string category_text(const Estimate::County& county, Fips fips, std::size_t i, double activity,
                          const Setting& settings, TonsByPollutant& totals) {
    const Method& method = *county.basin->method;
    const Category& category = method.categories()[i];
    if (activity == 0 || settings.text_or("scc", category.scc) != category.scc) { return {}; }
    const std::string pollutant = pollutant_named(settings.text_or("pollutant")).code;
    std::map<std::string, double> rates;
    for (const Rate& rate : county.terms[i].rates) { rates[rate.pollutant] += rate.tons; }
    std::string results;
    for (const auto& [code, rate] : rates) {
        if (activity * rate > 0 && (pollutant.empty() || code == pollutant)) {
            totals[code] += activity * rate;
            results += fmt::format("  {}: {:.6g} x {:.6g} = {:.6g} tons\n", pollutant_named(code).name, activity, rate,
                                   activity * rate);
        }
    }
    const Derivation derivation = method.derivation(i, fips);
    if (results.empty()) { return exclusion_text(category, derivation); }
    std::vector<std::vector<std::string>> factors;
    for (const Factor& factor : derivation.factors) {
        const std::string name = factor.name.substr(factor.name.find_last_of(". ") + 1);
        if (!pollutant.empty() && name != pollutant && rates.contains(name)) { continue; }
        const double value = factor.value.value_or(0);
        factors.push_back({"  " + factor.name,
                           factor.kind == Factor::Kind::flag ? (value != 0 ? "true" : "false")
                                                             : fmt::format("{:.6g} {}", value, factor.unit),
                           origin_of(factor)});
    }
    return fmt::format("\n{} (SCC {})\n  activity: {} {}\n  equation: {}\n{}{}", category.name, category.scc,
                       plain_number(activity), category.activity, derivation.equation, text_table(factors, 9), results);
}

/// Rows that no method made: adopted, supplied and permitted ones.
std::string given_rows(const Emissions& emissions, Fips county, const Setting& settings, TonsByPollutant& totals) {
    std::map<std::vector<std::string>, double> tons;
    emissions.for_each([&](const Emission& row) {
        if (row.county != county || emissions.estimate->category_of(row) != nullptr) { return; }
        if (settings.text_or("scc", row.scc) == row.scc &&
            pollutant_named(settings.text_or("pollutant", row.pollutant)).code == row.pollutant) {
            tons[{row.category, row.scc, row.pollutant}] += row.tons;
            totals[row.pollutant] += row.tons;
        }
    });
    std::vector<std::vector<std::string>> rows;
    for (const auto& [key, value] : tons) {
        rows.push_back({key[0], key[1], key[2], fmt::format("{:.6g} tons", value)});
    }
    return rows.empty() ? "" : "\nAs the inputs give them\n" + text_table(rows, 3);
}

std::string totals_text(const TonsByPollutant& totals) {
    std::vector<std::string> parts;
    for (const std::string& code : in_usual_order(totals)) {
        parts.push_back(fmt::format("{:.6g} of {}", totals.at(code), pollutant_named(code).name));
    }
    return parts.empty() ? "" : fmt::format("\nTons in all: {}\n", join(parts));
}

Answer explain_answer(const Given& given) {
    const Setting& settings = given.settings;
    if ((settings.find("well") == nullptr) == (settings.find("county") == nullptr)) {
        throw UsageError{
            fmt::format("give either {} or {}", setting_with("well", "ID"), setting_with("county", "FIPS"))};
    }
    if (settings.find("year") == nullptr) {
        throw UsageError{
            fmt::format("give a case file, or {} and {} as for run", setting_name("wells"), setting_name("year"))};
    }
    Remarks remarks;
    const Job job = job_of({"inventory", settings});
    const PlacedWells wells = wells_for(job, remarks);
    const Emissions emissions = emissions_of(job, wells, remarks);

    const auto well = settings.find("well") == nullptr
                          ? std::nullopt
                          : std::optional{well_named(settings.at("well").text(), wells.set)};
    const Fips fips = well ? wells.set.wells[*well].county
                           : code_in_outlines(counties_of(settings, "county", false).front(), *wells.outlines.counties);
    const Estimate::County* county = emissions.estimate->county(fips);
    const auto of_well = well ? emissions.estimate->activity_of(*well) : std::vector<double>{};
    std::string text;
    TonsByPollutant totals;
    if (county != nullptr) {
        for (std::size_t i = 0; i < county->terms.size(); ++i) {
            text += category_text(*county, fips, i, well ? of_well[i] : county->terms[i].activity, settings, totals);
        }
    }
    const auto is_adopted = [&](const GivenRow& row) { return row.county == fips && !row.is_of_facility; };
    if (emissions.given && std::any_of(emissions.given->rows.begin(), emissions.given->rows.end(), is_adopted)) {
        text = "\nAn adopted inventory replaces the estimate in this county.\n";
        totals.clear();
    }
    if (!well) { text += given_rows(emissions, fips, settings, totals); }
    if (!well && county == nullptr && text.empty()) {
        throw InputError{fmt::format("county {} has no emissions in this case", fips.text()),
                         "summaries/by_county.csv lists those that have."};
    }
    std::string title = (well ? well_facts(*well, wells.set, remarks.findings)
                              : fmt::format("County {} {}, {}\n", fips.text(), county_name(fips), job.year));
    if (county != nullptr) { title += "Method: " + county->basin->method->title() + '\n'; }
    return {title + (text.empty() ? "\nIt has no such emissions.\n" : text + totals_text(totals))};
}

}  // namespace

Answer explain(const Request& request, const Session& session) {
    return answer_by(explain_answer, "explain", request, session);
}

}  // namespace wellgrid
