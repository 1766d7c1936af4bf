#include "read/sources.hpp"

#include <fmt/core.h>

#include <unordered_map>
#include <unordered_set>

#include "inventories/pollutants.hpp"
#include "inventories/smoke_text.hpp"
#include "read/formulas.hpp"
#include "read/integration.hpp"
#include "read/inventory_rows.hpp"
#include "read/period_files.hpp"
#include "values/text.hpp"
#include "wellgrid/string_pool.hpp"

namespace wellgrid {
namespace {

using Invtable = std::optional<std::vector<InvtableRow>>;
constexpr std::size_t longest_id = 20;

/// What INVTABLE makes of one of the inventory's codes.
struct CodeMeaning {
    std::vector<std::pair<const PollutantNames*, double>> names;  ///< with their factors
    std::optional<Fault> fault;                                   ///< applies to all the tons of this code
};

bool is_tons_a_year(const std::string& units) {
    return has(std::array{"tons/yr", "ton/yr", "tons/year", "ton/year"}, lower(units));
}

std::optional<Fault> fault_of(const std::vector<const InvtableRow*>& rows, const std::string& code) {
    const auto fault = [&](Effect effect, const InvtableRow& row, const std::string& text) {
        return Fault{effect, row.place, fmt::format("the pollutant {} {}", in_quotes(code), text)};
    };
    double factors = 0;
    std::set<std::string> names;
    for (const InvtableRow* row : rows) {
        if (!row->kept) { continue; }
        factors += row->factor;
        if (!names.insert(row->name).second) {
            return fault(Effect::moves, *row, "has this row twice, so SMOKE doubles its tons or stops");
        }
        if (!is_tons_a_year(row->units)) {
            return fault(Effect::loses, *row,
                         fmt::format("is marked as {}, but FF10 holds tons/yr", in_quotes(row->units)));
        }
    }
    if (names.empty()) {
        // A platform's table leaves out on purpose the HAPs that its model does not carry.
        const Effect effect = pollutant_named(code).is_criteria ? Effect::loses : Effect::doubt;
        return fault(effect, *rows.front(), "is not kept: column 42 is not Y");
    }
    if (std::abs(factors - 1) < 1e-3) { return std::nullopt; }
    // A compound's factor may be its share of metal.
    const Effect effect =
        factors > 0 && all_digits(code) ? Effect::doubt : (factors < 1 ? Effect::loses : Effect::moves);
    return fault(effect, *rows.back(), fmt::format("is multiplied by {}", plain_number(factors)));
}

CodeMeaning meaning_of(const std::string& code, const Invtable& invtable, const Place& at, Sector& sector) {
    const auto named = [&](const std::string& name) { return &sector.names->emplace_back(PollutantNames{code, name}); };
    if (!invtable && !code.empty() && code == upper(code)) {
        return {{{named(pollutant_named(code).smoke_name), 1}}, {}};
    }
    CodeMeaning meaning;
    std::vector<const InvtableRow*> rows;
    if (invtable) {
        for (const InvtableRow& row : *invtable) {
            if (code.empty() || row.code != code) { continue; }
            rows.push_back(&row);
            if (row.kept) { meaning.names.emplace_back(named(row.name), row.factor); }
        }
    }
    meaning.fault = !rows.empty() ? fault_of(rows, code)
                                  : Fault{Effect::loses, at,
                                          fmt::format("the pollutant {} is not a code of INVTABLE, case included, so "
                                                      "its rows are dropped",
                                                      in_quotes(code))};
    return meaning;
}

/// What SMOKE's settings make of the monthly columns.
enum class MonthlyReading { ignored, used, lost };

MonthlyReading monthly_reading(const SmokeInputs& inputs) {
    if (means_any(setting_of(inputs, "SMKINVEN_MONTH"))) { return MonthlyReading::ignored; }
    return is_on(inputs, "SMK_AVEDAY_YN") || is_on(inputs, "FILL_ANNUAL") ? MonthlyReading::used : MonthlyReading::lost;
}

/// The place of the row's shares in `sector.months`. A source's rows stand together, and most have the same shares.
std::uint32_t keep_months(const InventoryRow& row, Sector& sector) {
    const Months tons = row.months();
    if (sum_of(tons) <= 0) { return 0; }
    const Months shares = as_shares(tons);
    if (!are_alike(sector.months.back(), shares)) { sector.months.push_back(shares); }
    return static_cast<std::uint32_t>(sector.months.size() - 1);
}

/// False, with the reason reported, if SMOKE makes no source of the row, or not the one that is meant.
bool is_usable(const InventoryRow& row, bool of_points, MonthlyReading monthly, const Place& at, ProblemLog& log) {
    const auto monthly_tons = [&] { return sum_of(row.months()); };
    const auto fault = [&](Effect effect, const std::string& text) {
        log.tally(effect, at, text, std::string{row.pollutant}, row.tons > 0 ? row.tons : monthly_tons());
        return false;
    };
    if (!all_digits(row.region)) {
        return fault(of_points ? Effect::stops : Effect::loses,
                     "a row whose region is not a number is taken for a header");
    }
    if (row.region.size() > 5) {
        return fault(Effect::loses,
                     "only the first five characters of a region are kept, so it becomes another county");
    }
    if (!of_points && row.scc.size() < 8) { return fault(Effect::stops, "an SCC needs at least 8 characters"); }
    if (of_points && row.ids[0].empty()) { return fault(Effect::stops, "the facility ID is blank"); }
    if ((monthly == MonthlyReading::ignored && row.tons > 0) || monthly_tons() <= 0) { return true; }
    if (monthly == MonthlyReading::ignored) {
        fault(Effect::loses, "a row with only monthly values emits nothing unless SMKINVEN_MONTH is set");
    } else if (monthly == MonthlyReading::lost) {
        return fault(Effect::loses,
                     "with SMKINVEN_MONTH, a row with monthly values emits nothing unless SMK_AVEDAY_YN "
                     "or FILL_ANNUAL is Y");
    }
    return true;
}

StackDefaults stack_defaults_in(const SmokeInputs& inputs, ProblemLog& log) {
    const auto* file = file_of(inputs, "PSTK");
    try {
        return file == nullptr ? StackDefaults{} : StackDefaults{*file};
    } catch (const InputError& error) {
        log.report(Effect::stops, Place{file->string()}, error.problem());
        return {};
    }
}

Stack stack_of(const InventoryRow& row, const StackDefaults& defaults, bool has_pstk, const Place& at,
               ProblemLog& log) {
    Ff10Record record{InventoryKind::point};
    record.set(record.layout().region, row.region);
    record.set(record.layout().scc, row.scc);
    const std::size_t first = ff10_column(InventoryKind::point, "stkhgt");
    constexpr std::size_t flow = 3;
    bool has_zero = false;
    for (std::size_t i = 0; i < row.stack.size(); ++i) {
        const auto value = fortran_number(row.stack.at(i));
        record.set(first + i, value.value_or(0));
        has_zero = has_zero || (i != flow && value && *value <= 0);
    }
    // SMOKE looks at a temperature of 0 only if the diameter is not 0. Otherwise it stays 0 F, below the lower limit.
    if (fortran_number(row.stack[1]) == 0.0 && fortran_number(row.stack[2]) == 0.0) { record.set(first + 2, 1e-6); }
    if (has_zero) {
        log.tally(Effect::doubt, at, "a stack value of zero or less counts as missing, and PSTK's takes its place",
                  std::string{row.pollutant}, row.tons);
    }
    try {
        const Stack stack = defaults.stack_of(record);
        if (has_pstk && std::min({stack.height, stack.diameter, stack.temperature, stack.velocity}) <= 0) {
            log.tally(Effect::stops, at, "a stack value is missing, and PSTK has none for this source",
                      std::string{row.pollutant}, row.tons);
        }
        return stack;
    } catch (const InputError&) { return {}; }  // a region that is no county
}

AuditedPoint point_of(const InventoryRow& row, const Stack& stack, bool all_west) {
    const auto lon = fortran_number(row.longitude.substr(0, 16));
    const auto lat = fortran_number(row.latitude.substr(0, 16));
    AuditedPoint point{{}, {all_west ? -std::abs(lon.value_or(0)) : lon.value_or(0), lat.value_or(0)}, stack};
    std::copy(row.ids.begin(), row.ids.end(), point.ids.begin());
    return point;
}

/// Makes the source that the row belongs to, with no tons yet.
AuditedSource source_of(const InventoryRow& row, bool of_points) {
    std::string scc{row.scc.substr(0, longest_id)};
    if (of_points && scc.size() < 8) { scc.resize(8, '0'); }
    return {row.country * Fips::codes + static_cast<std::uint32_t>(whole_number(row.region).value_or(0)), scc};
}

std::string key_of(const AuditedSource& source, const InventoryRow& row) {
    std::string key = std::to_string(source.region) + ',';
    key.append(source.scc, std::min(source.scc.find_first_not_of('0'), source.scc.size()));
    if (!row.ids[0].empty()) {
        for (const auto id : row.ids) { key.append(",").append(id.substr(0, longest_id)); }
    }
    return key;
}

/// If several rows are of one point source, the last row gives its position and stack.
void set_point(AuditedSource& source, AuditedPoint point, const InventoryRow& row, const Place& at, ProblemLog& log) {
    const std::string pollutant{row.pollutant};
    if (source.point && source.point->ids != point.ids) {
        log.tally(Effect::moves, at, "identifiers that agree in their first 20 characters merge two sources", pollutant,
                  row.tons);
    } else if (source.point && source.point->position != point.position) {
        log.tally(Effect::doubt, at, "the rows of one source differ in position, and the last one's serves for all",
                  pollutant, row.tons);
    }
    source.point = std::move(point);
}

void add_row(AuditedSource& source, const InventoryRow& row, const CodeMeaning& meaning, std::uint32_t months,
             Effect of_repeat, const Place& at, ProblemLog& log) {
    const auto is_repeat = [&](const Emitted& emitted) { return emitted.names == meaning.names.front().first; };
    if (std::any_of(source.emitted.begin(), source.emitted.end(), is_repeat)) {
        log.tally(of_repeat, at, "a source and pollutant stand twice, and are added", std::string{row.pollutant},
                  row.tons);
    }
    for (const auto& [names, factor] : meaning.names) { source.emitted.push_back({names, row.tons * factor, months}); }
}

/// Gives the source's latest row its monthly values, if it has any. They replace its annual one.
void take_months(const InventoryRow& row, const CodeMeaning& meaning, const Place& at, AuditedSource& source,
                 Sector& sector, ProblemLog& log) {
    const Months months = row.months();
    const bool has_months = sum_of(months) > 0;
    const std::span<Emitted> own = std::span{source.emitted}.last(meaning.names.size());
    if (own.size() < source.emitted.size() && (source.emitted.front().periods != 0) != has_months) {
        log.tally(Effect::doubt, at,
                  "only some of a source's rows have monthly values. Each keeps its own, but SMOKE times them all as "
                  "it does the last",
                  std::string{row.pollutant}, row.tons);
    }
    for (std::size_t i = 0; has_months && i < own.size(); ++i) {
        Periods periods{.monthly = Months{}};
        add_in_proportion(*periods.monthly, months, sum_of(months) * meaning.names[i].second);
        own[i].tons = periods.stated_tons();
        own[i].periods = sector.add_periods(std::move(periods));
    }
}

/// With SMK_AVEDAY_YN=Y, SMOKE passes over the monthly profiles, and gives a leap year the tons of 365 average days.
void take_average_days(Sector& sector, const Place& script, ProblemLog& log) {
    const Months days = days_of(sector.year);
    const double kept = 365 / sum_of(days);
    for (AuditedSource& source : sector.sources) {
        for (Emitted& emitted : source.emitted) {
            Periods& periods = sector.own_periods(emitted);
            const Months weights = periods.monthly.value_or(days);
            add_in_proportion(periods.monthly.emplace(), weights, emitted.tons * kept);
            if (kept == 1) { continue; }
            log.tally(Effect::doubt, script,
                      "with SMK_AVEDAY_YN=Y a leap year's days get 365/366 of their tons; FILL_ANNUAL=Y in its place "
                      "gives all",
                      emitted.code(), emitted.tons * (1 - kept));
        }
    }
}

/// The sector's periods from `first` on are differences, such as NONHAPVOC and PMC.
void doubt_differences(const Sector& sector, std::size_t first, const Place& script, ProblemLog& log) {
    const auto has_rows = [](const Periods& periods) { return !periods.daily.empty() || !periods.hourly.empty(); };
    if (std::none_of(sector.periods->begin() + static_cast<std::ptrdiff_t>(first), sector.periods->end(), has_rows)) {
        return;
    }
    log.tally("", Effect::doubt, script,
              "in daily and hourly rows, SMOKE may give the NONHAPVOC or PMC of its last sources to others; `wellgrid "
              "hourly` gives each its own");
}

void doubt_haps_above_voc(const Sector& sector, ProblemLog& log) {
    std::unordered_map<const PollutantNames*, bool> is_hap;
    for (const PollutantNames& names : *sector.names) { is_hap[&names] = is_within_voc(names.code); }
    for (const AuditedSource& source : sector.sources) {
        std::optional<double> voc;
        double haps = 0;
        for (const Emitted& emitted : source.emitted) {
            if (emitted.code() == "VOC") { voc = voc.value_or(0) + emitted.tons; }
            haps += is_hap[emitted.names] ? emitted.tons : 0;
        }
        if (haps <= voc.value_or(0) * (1 + 1e-3) || (!voc && !has(sector.pollutants, "VOC"))) { continue; }
        Problem& problem = log.tally(source.place.file, Effect::doubt, source.place,
                                     "some sources' HAPs weigh more than their VOC, of which they are a part");
        problem.tons["HAP"] += haps;
        problem.tons["VOC"] += voc.value_or(0);
    }
}

std::vector<std::string> pollutants_of(const std::vector<AuditedSource>& sources, const Invtable& invtable) {
    std::unordered_set<const PollutantNames*> used;
    for (const AuditedSource& source : sources) {
        for (const Emitted& emitted : source.emitted) { used.insert(emitted.names); }
    }
    std::set<std::string_view> present;
    for (const PollutantNames* names : used) { present.insert(names->name); }
    std::vector<std::string> names;
    if (invtable) {
        for (const InvtableRow& row : *invtable) {
            if (present.erase(row.name) > 0) { names.push_back(row.name); }
        }
    }
    names.insert(names.end(), present.begin(), present.end());
    return names;
}

Sector sector_in(const std::filesystem::path& file, bool of_points, const SmokeInputs& inputs, const Invtable& invtable,
                 const Costcy& costcy, bool with_ignored_months, ProblemLog& log) {
    Sector sector{of_points};
    const StackDefaults stacks = of_points ? stack_defaults_in(inputs, log) : StackDefaults{};
    const bool has_pstk = file_of(inputs, "PSTK") != nullptr;
    const bool all_west = is_on(inputs, "WEST_HSPHERE");
    const Effect of_repeat = is_on(inputs, "RAW_DUP_CHECK") ? Effect::stops : Effect::doubt;
    const MonthlyReading monthly = monthly_reading(inputs);
    const bool keeps_months = with_ignored_months && monthly == MonthlyReading::ignored;
    StringPool codes;
    std::vector<CodeMeaning> meanings;  // by code
    StringPool keys;                    // a key's number is its source's place in sector.sources
    for_each_inventory_row(file, of_points, costcy, log, [&](const InventoryRow& row, const Place& at) {
        const std::uint32_t number = codes.add(row.pollutant);
        if (number == meanings.size()) {
            meanings.push_back(meaning_of(std::string{row.pollutant}, invtable, at, sector));
        }
        const CodeMeaning& meaning = meanings[number];
        if (meaning.fault && row.tons > 0) {
            log.tally(meaning.fault->effect, meaning.fault->place, meaning.fault->text, std::string{row.pollutant},
                      row.tons);
        }
        if (meaning.names.empty() || !is_usable(row, of_points, monthly, at, log)) { return; }
        AuditedSource blank = source_of(row, of_points);
        const std::uint32_t known = keys.add(key_of(blank, row));
        if (known == sector.sources.size()) {
            if (!sector.sources.empty()) { sector.sources.back().emitted.shrink_to_fit(); }
            sector.sources.emplace_back(std::move(blank)).place = at;
        }
        AuditedSource& source = sector.sources[known];
        if (of_points) {
            set_point(source, point_of(row, stack_of(row, stacks, has_pstk, at, log), all_west), row, at, log);
        }
        add_row(source, row, meaning, keeps_months ? keep_months(row, sector) : 0, of_repeat, at, log);
        if (monthly == MonthlyReading::used) { take_months(row, meaning, at, source, sector, log); }
        sector.year = row.year;
        sector.has_industry_codes = sector.has_industry_codes || row.has_industry_code;
    });
    return sector;
}

}  // namespace

Sector read_sector(const SmokeInputs& inputs, bool of_points, const Invtable& invtable, const Costcy& costcy,
                   bool with_ignored_months, ProblemLog& log) {
    const auto* file = file_of(inputs, of_points ? "PTINV" : "ARINV");
    if (file == nullptr) { return {of_points}; }
    Sector sector = sector_in(*file, of_points, inputs, invtable, costcy, with_ignored_months, log);
    const bool is_empty_set = invtable && invtable->empty();  // such as the tribal part of a state that has none
    if (sector.sources.empty()) {
        log.report(is_empty_set ? Effect::doubt : Effect::stops, Place{file->string()}, "SMOKE finds no source here");
    }
    for (std::size_t i = 0; i < sector.sources.size(); ++i) {
        const std::uint32_t region = sector.sources[i].region;
        for (const std::uint32_t holder : std::set{region, region / 1000 * 1000, 0U}) {
            sector.by_region[holder].push_back(i);
        }
    }
    sector.pollutants = pollutants_of(sector.sources, invtable);
    if (is_on(inputs, "SMK_AVEDAY_YN")) { take_average_days(sector, Place{inputs.script}, log); }
    read_period_files(inputs, invtable.value_or(std::vector<InvtableRow>{}), costcy, sector, log);
    const std::size_t periods_read = sector.periods->size();
    doubt_haps_above_voc(sector, log);
    if (!setting_of(inputs, "SMK_PROCESS_HAPS").empty() || file_of(inputs, "NHAPEXCLUDE") != nullptr) {
        process_haps(inputs, invtable, sector, log);
        sector.pollutants = pollutants_of(sector.sources, invtable);
    }
    if (invtable) { apply_formulas(inputs, *invtable, sector, log); }
    if (sector.periods->size() > periods_read) { doubt_differences(sector, periods_read, Place{inputs.script}, log); }
    for (const std::string& name : sector.pollutants) {
        if (contains(name, "__")) { log.unsupported(Place{file->string()}, "INVTABLE's emission mode in " + name); }
    }
    return sector;
}

std::uint32_t Sector::add_periods(Periods more) const {
    periods->push_back(std::move(more));
    return static_cast<std::uint32_t>(periods->size() - 1);
}

Periods& Sector::own_periods(Emitted& emitted) const {
    if (emitted.periods == 0) { emitted.periods = add_periods({emitted.tons}); }
    return (*periods)[emitted.periods];
}

std::uint32_t Sector::add_difference(const std::vector<const Emitted*>& added,
                                     const std::vector<const Emitted*>& taken) const {
    const auto has_periods = [](const Emitted* emitted) { return emitted->periods != 0; };
    if (std::ranges::none_of(added, has_periods) && std::ranges::none_of(taken, has_periods)) { return 0; }
    const auto periods_in = [&](const std::vector<const Emitted*>& terms) {
        std::vector<Periods> all;
        for (const Emitted* term : terms) {
            all.push_back(has_periods(term) ? periods_of(*term) : Periods{term->tons});
        }
        return all;
    };
    return add_periods(difference_of(periods_in(added), periods_in(taken), year));
}

void add_tons(TonsByPollutant& sums, const AuditedSource& source, double share) {
    for (const Emitted& emitted : source.emitted) {
        if (emitted.tons * share > 0) { sums[emitted.code()] += emitted.tons * share; }
    }
}

TonsByPollutant tons_matching(const Sector& sector, std::string_view region, std::string_view scc,
                              std::string_view pollutant) {
    const auto code = static_cast<std::uint32_t>(means_any(region) ? 0 : whole_number(region).value_or(0));
    const std::string_view family = scc.substr(0, scc.find_last_not_of('0') + 1);
    TonsByPollutant tons;
    const auto here = sector.by_region.find(code);
    if (here == sector.by_region.end()) { return tons; }
    for (const std::size_t i : here->second) {
        const AuditedSource& source = sector.sources[i];
        if (!(means_any(scc) || scc == source.scc || (scc.ends_with("000") && source.scc.starts_with(family)))) {
            continue;
        }
        for (const Emitted& emitted : source.emitted) {
            const bool named = means_any(pollutant) || pollutant == emitted.name() || pollutant == emitted.code();
            if (named && emitted.tons > 0) { tons[emitted.code()] += emitted.tons; }
        }
    }
    return tons;
}

}  // namespace wellgrid
