#include "read/formulas.hpp"

#include <fmt/core.h>

namespace wellgrid {
namespace {

struct PollutantFormula {
    std::string result;
    std::array<std::string, 2> operands;  ///< INVTABLE's names
    double sign = 1;
};

/// SMOKE divides the text at its first minus, or else at its first plus. An operand may be a code.
std::optional<PollutantFormula> parse_formula(std::string_view text, const std::vector<InvtableRow>& invtable) {
    const std::size_t equals = text.find('=');
    const std::size_t sign = contains(text, "-") ? text.find('-') : text.find('+');
    if (equals == std::string_view::npos || sign == std::string_view::npos || sign < equals) { return std::nullopt; }
    const auto name_for = [&](std::string_view operand) {
        const auto row = std::ranges::find(invtable, trim(operand), &InvtableRow::code);
        return row == invtable.end() ? std::string{trim(operand)} : row->name;
    };
    return PollutantFormula{std::string{trim(text.substr(0, equals))},
                            {name_for(text.substr(equals + 1, sign - equals - 1)), name_for(text.substr(sign + 1))},
                            text[sign] == '-' ? -1.0 : 1.0};
}

double tons_named(const AuditedSource& source, const std::string& name) {
    double tons = 0;
    for (const Emitted& emitted : source.emitted) { tons += emitted.name() == name ? emitted.tons : 0; }
    return tons;
}

/// The codes that give a name some of their tons.
std::set<std::string> codes_of(const std::string& name, const std::vector<InvtableRow>& invtable) {
    std::set<std::string> codes;
    for (const InvtableRow& row : invtable) {
        if (row.kept && row.name == name && row.factor > 0) { codes.insert(row.code); }
    }
    return codes;
}

/// Blank if SMOKE can work the formula out.
std::string fault_of(const PollutantFormula& formula, const std::vector<InvtableRow>& invtable, const Sector& sector,
                     bool keeps_zeros) {
    for (const std::string& name : formula.operands) {
        const auto emits = [&](const AuditedSource& source) { return tons_named(source, name) > 0; };
        if (!has(sector.pollutants, name) || (!keeps_zeros && std::ranges::none_of(sector.sources, emits))) {
            return fmt::format("no {} source has {}", sector.of_points ? "point" : "county", name);
        }
    }
    const bool is_listed =
        std::ranges::any_of(invtable, [&](const auto& row) { return row.kept && row.name == formula.result; });
    return is_listed ? "" : "INVTABLE does not keep " + formula.result;
}

void apply(const PollutantFormula& formula, bool keeps_zeros, const Place& script, Sector& sector, ProblemLog& log) {
    const PollutantNames& names = sector.names->emplace_back(PollutantNames{formula.result, formula.result});
    bool any = false;
    for (AuditedSource& source : sector.sources) {
        const double first = tons_named(source, formula.operands[0]);
        const double tons = first + formula.sign * tons_named(source, formula.operands[1]);
        if (tons < -1e-3 * first && first > 0) {
            log.tally(Effect::doubt, script,
                      fmt::format("some sources have more {} than {}, and get no {}", formula.operands[1],
                                  formula.operands[0], formula.result),
                      formula.result, -tons);
        }
        std::array<std::vector<const Emitted*>, 2> terms;  // those to add, and those to take
        for (const Emitted& emitted : source.emitted) {
            if (has(formula.operands, emitted.name())) {
                terms.at(formula.sign < 0 && emitted.name() == formula.operands[1] ? 1 : 0).push_back(&emitted);
            }
        }
        const std::uint32_t periods = sector.add_difference(terms[0], terms[1]);
        if (tons > 0 || periods != 0) { source.emitted.push_back({&names, std::max(0.0, tons), 0, periods}); }
        any = any || tons > 0;
    }
    if (any || keeps_zeros) { sector.pollutants.push_back(formula.result); }
}

}  // namespace

void apply_formulas(const SmokeInputs& inputs, const std::vector<InvtableRow>& invtable, Sector& sector,
                    ProblemLog& log) {
    const std::string setting = setting_of(inputs, "SMKINVEN_FORMULA");
    if (setting.empty() || sector.sources.empty()) { return; }
    const Place script{inputs.script};
    const bool keeps_zeros = is_on(inputs, "WRITE_ANN_ZERO");
    for (const std::string_view text : fields_as_smoke(setting)) {
        const auto formula = parse_formula(text, invtable);
        const std::string fault =
            formula ? fault_of(*formula, invtable, sector, keeps_zeros) : "it is not like PMC=PM10-PM2_5";
        if (!formula || !fault.empty()) {
            log.tally("", Effect::stops, script,
                      fmt::format("SMKINVEN_FORMULA has {}, but {}", in_quotes(text), fault));
        } else if (has(sector.pollutants, formula->result)) {
            log.unsupported(script,
                            fmt::format("SMKINVEN_FORMULA makes {}, which the inventory has already", formula->result));
        } else {
            apply(*formula, keeps_zeros, script, sector, log);
            if (formula->sign > 0) { continue; }
            for (const std::string& whole : codes_of(formula->operands[0], invtable)) {
                (sector.parts[whole] = codes_of(formula->operands[1], invtable)).insert(formula->result);
            }
        }
    }
}

}  // namespace wellgrid
