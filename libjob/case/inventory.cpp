#include "case/inventory.hpp"

#include <fmt/core.h>

#include "case/keys.hpp"
#include "case/points.hpp"
#include "factors/factor_changes.hpp"
#include "given/read_given.hpp"
#include "machine/current_job.hpp"
#include "values/setting_names.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

struct MethodNames {
    MethodKind kind;
    const char* name;
    const char* factors;  ///< its shipped set, by whose name it also goes
};
constexpr std::array method_names{MethodNames{MethodKind::wrap, "wrap", "wrap-2002"},
                                  MethodNames{MethodKind::representative, "representative-well", "great-plains-2011"},
                                  MethodNames{MethodKind::survey, "operator-survey", "south-san-juan-2006"},
                                  MethodNames{MethodKind::national_2020, "national-2020", "national-2020"},
                                  MethodNames{MethodKind::national_2023, "national-2023", "national-2023"}};

MethodKind method_of(const Setting& table) {
    if (table.find("method") == nullptr) {
        return table.find("survey") != nullptr ? MethodKind::survey : MethodKind::wrap;
    }
    std::vector<std::string> names;
    for (const MethodNames& method : method_names) {
        names.emplace_back(method.name);
        if (names.back() != method.factors) { names.emplace_back(method.factors); }
    }
    const std::string given = table.at("method").one_of(names);
    return std::find_if(method_names.begin(), method_names.end(),
                        [&](const MethodNames& method) { return given == method.name || given == method.factors; })
        ->kind;
}

void override_factors(const Setting& table, Factors& factors) {
    for (const auto& item : table.items_of("factors")) {
        item.is_table() ? FactorChanges::override_with(factors, item) : factors.override_with(item.path());
    }
}

Factors shipped_factors(MethodKind kind) {
    const auto is_it = [&](const MethodNames& method) { return method.kind == kind; };
    return Factors::shipped_set(std::find_if(method_names.begin(), method_names.end(), is_it)->factors);
}

std::vector<LeftToPoints> left_to_points_of(const Setting& settings) {
    std::vector<LeftToPoints> sources;
    for (const auto& entry : settings.entries_of("left_to_points")) {
        if (find_state(entry.key) == 0) {
            entry.fail("this is not a US state", R"(Write it like CO = ["compressors"].)");
        }
        for (const auto& name : entry.items()) { sources.push_back({find_state(entry.key), name.text(), name.place}); }
    }
    return sources;
}

OperatorCase operator_of(const Setting& table) {
    table.allow({"name", "factors", "share"});
    OperatorCase given{table.at("name").text(), table.at("factors").path(), {}, KeyPlace{table}};
    const Setting* share = table.find("share");
    if (share == nullptr) { return given; }
    if (share->is_table()) { share->allow({"wells", "oil", "gas", "water", "spuds"}); }
    for (const auto& [key, quantity] : {std::pair{"wells", Quantity::wells},
                                        {"oil", Quantity::oil},
                                        {"gas", Quantity::gas},
                                        {"water", Quantity::water},
                                        {"spuds", Quantity::spuds}}) {
        const Setting& value = share->is_table() ? share->at(share->find(key) != nullptr ? key : "wells") : *share;
        given.shares[quantity] = value.number(0, 1);
    }
    return given;
}

MethodCase method_case_of(const Setting& table) {
    const MethodKind kind = method_of(table);
    MethodCase method{kind, shipped_factors(kind), path_of(table, "survey")};
    override_factors(table, method.factors);
    for (const auto& entry : table.items_of("operator")) { method.operators.push_back(operator_of(entry)); }
    if ((!method.operators.empty() && kind != MethodKind::representative) ||
        (table.find("survey") != nullptr) != (kind == MethodKind::survey)) {
        table.fail("the method does not fit its inputs",
                   "operator-survey needs a survey, and only representative-well takes [[operator]].");
    }
    return method;
}

BasinCase without_method(const Setting& table) {
    BasinCase basin{.table = KeyPlace{table}};
    if (const Setting* activity = table.find("activity")) {
        basin.activity = activity->path();
        basin.activity_key = KeyPlace{*activity};
    }
    return basin;
}

BasinCase basin_of(const Setting& table) {
    table.allow({"name", "method", "counties", "factors", "activity", "survey", "operator"});
    BasinCase basin = without_method(table);
    basin.name = table.at("name").text();
    if (table.find("counties") != nullptr) { basin.counties = counties_of(table, "counties", true); }
    basin.method = method_case_of(table);
    return basin;
}

/// The keys outside [[basin]] may turn out to serve no county, and a fault in them must then not stop the run.
BasinCase rest_of(const Setting& settings) {
    BasinCase rest = without_method(settings);
    try {
        rest.method = method_case_of(settings);
    } catch (const InputError& fault) {
        const bool is_surely_used = settings.find("activity") != nullptr ||
                                    (settings.find("basin") == nullptr && settings.find("wells") != nullptr);
        if (is_surely_used) { throw; }
        rest.method = fault;
    }
    return rest;
}

/// A state's own ratio belongs to the WRAP method alone. Any other job takes the general one everywhere.
Factors wrap_factors_of(const Setting& settings, bool is_wrap) {
    Factors factors = Factors::shipped_set("wrap-2002");
    if (method_of(settings) == MethodKind::wrap) { override_factors(settings, factors); }
    if (settings.find("gas_oil_ratio") != nullptr || !is_wrap) {
        const double ratio =
            number_or(settings, "gas_oil_ratio", factors.section("well_classes", Fips{})["gas_oil_ratio"]);
        FactorChanges::override_with(factors,
                                     parse_settings(fmt::format("well_classes.gas_oil_ratio = {}", ratio), ""));
    }
    return factors;
}

/// Only the headers are looked at, and the files are kept out of the case's log of inputs. The run logs them as it
/// reads them, which spares reading a national inventory once more for its digest.
std::vector<GivenFile> surveyed(const std::vector<std::filesystem::path>& files,
                                std::optional<InventoryKind> of_tables = {}) {
    CurrentJob unlogged = current_job();
    unlogged.inputs = nullptr;
    const WorkingFor working{unlogged};
    return survey_inventories(files, of_tables);
}

/// Puts the county inventories first, and has `points` read the others.
void take_inventories(std::vector<GivenFile> files, const Setting& settings, InventoryCase& inventory) {
    const auto points = std::stable_partition(
        files.begin(), files.end(), [](const GivenFile& file) { return file.kind == InventoryKind::nonpoint; });
    if (points != files.end()) {
        PointReading& reading = inventory.points.emplace(point_reading(settings));
        reading.first_file = static_cast<std::size_t>(points - files.begin());
        std::transform(points, files.end(), std::back_inserter(reading.files),
                       [](const GivenFile& file) { return file.name; });
    }
    inventory.given = std::move(files);
}

std::vector<GivenFile> files_of_kind(const Setting& settings, InventoryKind kind) {
    const bool of_points = kind == InventoryKind::point;
    std::vector<GivenFile> files = surveyed(paths_of(settings, of_points ? "points" : "adopt"), kind);
    for (const GivenFile& file : files) {
        if (file.kind == kind) { continue; }
        throw InputError{Place{file.name}, of_points ? "this is not a point inventory" : "this is a point inventory",
                         fmt::format("Give a {} inventory with {}.", of_points ? "county" : "point",
                                     setting_name(of_points ? "adopt" : "points"))};
    }
    return files;
}

std::vector<GivenFile> adopted_and_point_files(const Setting& settings) {
    std::vector<GivenFile> files = files_of_kind(settings, InventoryKind::nonpoint);
    for (GivenFile& file : files_of_kind(settings, InventoryKind::point)) { files.push_back(std::move(file)); }
    return files;
}

}  // namespace

bool BasinCase::is_national_2023() const {
    const auto* own = std::get_if<MethodCase>(&method);
    return own != nullptr && own->kind == MethodKind::national_2023;
}

bool asks_for_inventory(const Setting& settings) {
    const auto keys = {"basin", "activity", "adopt", "points", "medium_facilities"};
    return std::any_of(keys.begin(), keys.end(), [&](const char* key) { return settings.find(key) != nullptr; });
}

bool is_all_wrap(const Setting& settings) {
    return method_of(settings) == MethodKind::wrap && settings.find("basin") == nullptr;
}

InventoryCase inventory_case_of(const Setting& settings) {
    InventoryCase inventory{.wrap_factors = wrap_factors_of(settings, method_of(settings) == MethodKind::wrap)};
    for (const auto& table : settings.items_of("basin")) { inventory.basins.push_back(basin_of(table)); }
    inventory.rest = rest_of(settings);
    inventory.states_method = settings.find("method") != nullptr;
    inventory.states_factors = settings.find("factors") != nullptr;
    inventory.left_to_points = left_to_points_of(settings);
    inventory.medium_facilities = path_of(settings, "medium_facilities");
    inventory.flares = path_of(settings, "flares");
    if (!inventory.flares.empty() && !inventory.has_national_2023()) {
        if (const auto* fault = std::get_if<InputError>(&inventory.rest.method)) { throw InputError{*fault}; }
        throw UsageError{fmt::format("{} needs {}", setting_name("flares"), setting_with("method", "national-2023"))};
    }
    take_inventories(adopted_and_point_files(settings), settings, inventory);
    return inventory;
}

InventoryCase allocation_case_of(const Setting& settings, std::vector<std::string>& warnings) {
    const bool has_inventory = !paths_of(settings, "inventory").empty();
    InventoryCase inventory{.wrap_factors = wrap_factors_of(settings, false)};
    take_inventories(has_inventory ? surveyed(paths_of(settings, "inventory")) : adopted_and_point_files(settings),
                     settings, inventory);
    if (inventory.given.empty()) {
        throw UsageError{"there are no tons to place: give " + setting_with("inventory", "FILE...")};
    }
    if (inventory.points) { inventory.points->thresholds.clear(); }
    std::vector<std::string> idle{"method",   "factors",           "activity",        "survey",         "basin",
                                  "operator", "medium_facilities", "point_threshold", "left_to_points", "winter",
                                  "flares"};
    if (has_inventory) { idle.insert(idle.end(), {"adopt", "points"}); }
    std::erase_if(idle, [&](const std::string& key) { return settings.find(key) == nullptr; });
    if (!idle.empty()) {
        warnings.push_back(
            fmt::format("allocate only places its inventories, so these keys of the case do nothing: {}.", join(idle)));
    }
    return inventory;
}

int year_of_inventories(const std::vector<GivenFile>& files, int preferred) {
    for (const InventoryKind kind : {InventoryKind::nonpoint, InventoryKind::point}) {
        std::set<int> years;
        for (const GivenFile& file : files) {
            if (file.kind == kind && file.year != 0) { years.insert(file.year); }
        }
        if (!years.empty()) { return years.contains(preferred) ? preferred : *years.rbegin(); }
    }
    return preferred;
}

}  // namespace wellgrid
