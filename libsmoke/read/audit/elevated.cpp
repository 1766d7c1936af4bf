// This file reads PELVCONFIG, the rules for which stacks are elevated, as SMOKE's program Elevpoint does.
#include "read/audit/elevated.hpp"

#include <fmt/core.h>

#include <numbers>

#include "files/files.hpp"
#include "inventories/smoke_text.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

struct Condition {
    std::string variable;
    std::string comparison;
    std::string value;
};
/// A rule holds if all its conditions do. A source is elevated if any rule of the /SPECIFY ELEV/ packet holds.
using Rule = std::vector<Condition>;

/// The value of the property that `variable` names; empty if it names no property of a stack.
std::optional<double> property_of(const Stack& stack, const std::string& variable) {
    if (variable == "HEIGHT" || variable == "HT") { return stack.height; }
    if (variable == "DIAMETER" || variable == "DM") { return stack.diameter; }
    if (variable == "TEMPERATURE" || variable == "TK") { return stack.temperature; }
    if (variable == "VELOCITY" || variable == "VE") { return stack.velocity; }
    if (variable == "FLOW" || variable == "FL") { return stack_flow(stack); }
    return variable == "RISE" ? std::optional{plume_height(stack)} : std::nullopt;
}

/// The result is empty unless `comparison` is a form of =, <, >, <= or >=.
std::optional<bool> compare(float a, const std::string& comparison, float b) {
    if (comparison == "=" || comparison == "==") { return a == b; }
    if (comparison == ">=" || comparison == "=>") { return a >= b; }
    if (comparison == "<=" || comparison == "=<") { return a <= b; }
    if (comparison == ">") { return a > b; }
    return comparison == "<" ? std::optional{a < b} : std::nullopt;
}

bool holds(const Condition& condition, const AuditedPoint& point) {
    if (condition.variable == "PLANT") { return point.ids[0] == condition.value; }
    return compare(static_cast<float>(property_of(point.stack, condition.variable).value_or(0)), condition.comparison,
                   static_cast<float>(fortran_number(condition.value).value_or(0)))
        .value_or(false);
}

bool is_followed(const Condition& c) {
    return c.variable == "PLANT" || (property_of({}, c.variable) && compare(0, c.comparison, 0));
}

/// Says why Elevpoint stops on the condition. The text is empty if Elevpoint accepts it.
std::string fault_of(const Condition& c, const Sector& points) {
    if (!property_of({}, c.variable) && !has(std::array{"SOURCE", "FIPS", "PLANT"}, c.variable) &&
        !has(points.pollutants, c.variable)) {
        return fmt::format("{} is neither a stack's property nor a pollutant of the point sources",
                           in_quotes(c.variable));
    }
    if (c.variable == "PLANT") { return c.comparison == "IS" ? "" : "PLANT takes the comparison IS"; }
    if (!compare(0, c.comparison, 0) && !has(std::array{"IS", "TOP", "%", "+/-", "-/+"}, c.comparison)) {
        return fmt::format("{} is not a comparison", in_quotes(c.comparison));
    }
    return passes_as_number(c.value) ? "" : fmt::format("{} is not a number", in_quotes(c.value));
}

Rule rule_of(const Fields& words, const Sector& points, const Place& at, ProblemLog& log) {
    Rule rule;
    for (std::size_t i = 0; i < words.size(); i += 4) {
        if (i + 2 >= words.size()) {
            log.report(Effect::stops, at, "a condition is three words with spaces between them, such as RISE > 20.");
            break;
        }
        rule.push_back({std::string{words[i]}, std::string{words[i + 1]}, std::string{words[i + 2]}});
        if (const std::string fault = fault_of(rule.back(), points); !fault.empty()) {
            log.report(Effect::stops, at, fault);
        }
        if (i + 3 < words.size() && words[i + 3] != "AND") {
            log.report(Effect::moves, at,
                       "only AND joins conditions on a line; each alternative has a line of its own");
        }
    }
    return rule;
}

/// Given a line that begins with a slash, returns the name of the packet that is open after it, or a blank if none is.
std::string packet_after(const std::string& line, const std::string& open, const Place& at, ProblemLog& log) {
    std::string name = line.substr(0, line.find('/', 1) + 1);
    if (name.empty() || (!open.empty() && name != "/END/")) {
        log.report(Effect::stops, at, name.empty() ? "a packet's name ends with /" : "the packet above has no /END/");
    } else if (!has(std::array{"/END/", "/SPECIFY ELEV/", "/SPECIFY PING/", "/SPECIFY ELEV GROUPS/"}, name)) {
        log.report(Effect::moves, at, "Elevpoint does not know this packet, and passes over its conditions");
    }
    return name == "/END/" ? "" : name;
}

std::vector<Rule> read_rules(const std::filesystem::path& file, const Sector& points, ProblemLog& log) {
    std::vector<Rule> rules;
    std::string packet;
    for_each_line(file, [&](std::string_view text, std::size_t number) {
        const std::string line = upper(trim(text.substr(0, text.find("##"))));
        const Fields words = fields_as_smoke(line);
        if (words.empty() || text.starts_with('#')) { return; }
        const Place at = Place::at_line(file.string(), number);
        if (words[0] == "SMK_SOURCE") {
            if (words.size() < 2 || words[1] != "P") { log.report(Effect::stops, at, "SMK_SOURCE must be P"); }
        } else if (line.starts_with('/')) {
            packet = packet_after(line, packet, at, log);
        } else if (packet.starts_with("/SPECIFY")) {
            const Rule rule = rule_of(words, points, at, log);
            if (packet == "/SPECIFY ELEV GROUPS/") { log.unsupported(at, "the grouping of stacks, " + packet); }
            if (packet != "/SPECIFY ELEV/") { return; }
            if (!std::all_of(rule.begin(), rule.end(), is_followed)) {
                log.unsupported(at,
                                "elevating by " + in_quotes(line) + "; a stack's properties and PLANT are followed");
            }
            rules.push_back(rule);
        }
    });
    if (rules.empty()) {
        log.report(Effect::moves, Place{file.string()}, "no condition stands in a /SPECIFY ELEV/ packet");
    }
    return rules;
}

}  // namespace

double stack_flow(const Stack& stack) {
    return std::numbers::pi / 4 * stack.diameter * stack.diameter * stack.velocity;
}

std::vector<bool> read_elevated(const SmokeInputs& inputs, const Sector& points, ProblemLog& log) {
    std::vector<bool> elevated(points.sources.size());
    const auto* file = file_of(inputs, "PELVCONFIG");
    if (file == nullptr || points.sources.empty()) { return elevated; }
    if (!has(std::array{"1", "2"}, setting_of(inputs, "SMK_ELEV_METHOD", "1"))) {
        log.report(Effect::doubt, Place{inputs.script},
                   "SMK_ELEV_METHOD is neither 1 nor 2, so PELVCONFIG elevates no stack");
        return elevated;
    }
    const std::vector<Rule> rules = read_rules(*file, points, log);
    for (std::size_t i = 0; i < elevated.size(); ++i) {
        const auto& point = points.sources[i].point;
        elevated[i] =
            point && std::any_of(rules.begin(), rules.end(), [&](const Rule& rule) {
                return std::all_of(rule.begin(), rule.end(), [&](const Condition& c) { return holds(c, *point); });
            });
    }
    return elevated;
}

}  // namespace wellgrid
