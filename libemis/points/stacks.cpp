#include <fmt/core.h>

#include <cmath>

#include "files/files.hpp"
#include "inventories/smoke_text.hpp"
#include "points/points.hpp"
#include "values/text.hpp"

namespace wellgrid {

StackDefaults::StackDefaults(const std::filesystem::path& pstk) {
    for_each_line(pstk, [&](std::string_view line, std::size_t number) {
        const auto fields = smoke_fields(line);
        if (fields.empty() || line.starts_with('#')) { return; }
        const auto value = [&](std::size_t i) {
            const auto read = i < fields.size() ? fortran_number(fields[i].empty() ? "0" : fields[i]) : std::nullopt;
            if (!read || *read > 1e20) {
                throw InputError{Place::at_line(pstk.string(), number), "this is not a row of PSTK",
                                 "Give region, SCC, height, diameter, temperature and velocity."};
            }
            return *read;
        };
        const auto region = static_cast<std::uint32_t>(std::clamp(value(0), 0.0, 1e6));
        m_stacks[{region, value(1) > 0 ? std::string{fields[1].substr(fields[1].find_first_not_of('0'))} : ""}] = {
            value(2), value(3), value(4), value(5)};
    });
}

Stack StackDefaults::stack_of(const Ff10Record& point) const {
    constexpr double metres_per_foot = 0.3048;
    static const std::size_t first =
        ff10_column(InventoryKind::point, "stkhgt");  // then diameter, temperature, flow, velocity
    const auto stated = [&](std::size_t offset) { return std::max(0.0, point.number(first + offset).value_or(0)); };
    Stack stack{stated(0) * metres_per_foot, stated(1) * metres_per_foot,
                stated(2) > 0 ? (stated(2) - 32) * 5 / 9 + 273.15 : 0, stated(4) * metres_per_foot};
    Stack usual;
    const Fips county = region_of(point);
    for (const std::uint32_t region : {0U, county.whole_state().code, county.code}) {
        for (const std::string& scc : {std::string{}, std::string{point[point.layout().scc]}}) {
            if (const auto found = m_stacks.find({region, scc}); found != m_stacks.end()) { usual = found->second; }
        }
    }
    const auto settled = [](double own, double otherwise, double lowest, double highest) {
        return own > 0 ? std::clamp(own, lowest, highest) : otherwise;
    };
    return {settled(stack.height, usual.height, 0.5, 5100), settled(stack.diameter, usual.diameter, 0.01, 100),
            settled(stack.temperature, usual.temperature, 260, 2000),
            settled(stack.velocity, usual.velocity, 0.0001, 500)};
}

Stack StackDefaults::for_scc(Fips county, const std::string& scc) const {
    for (const std::uint32_t region : {county.code, county.whole_state().code, 0U}) {
        if (const auto found = m_stacks.find({region, scc}); found != m_stacks.end()) { return found->second; }
    }
    return {};
}

double plume_height(Stack stack) {
    constexpr double ambient_kelvin = 293;
    constexpr double wind = 2;  // m/s
    constexpr double gravity = 9.80665;
    if (stack.temperature <= ambient_kelvin) { return std::max(stack.height, 3.0); }
    const auto or_else = [](double value, double otherwise) { return value > 0 ? value : otherwise; };
    const double diameter = or_else(stack.diameter, 0.2);
    const double flux = gravity * or_else(stack.velocity, 0.5) * diameter * diameter *
                        (stack.temperature - ambient_kelvin) / (4 * stack.temperature);
    return or_else(stack.height, 3) +
           (flux < 55 ? 21.31311057 * std::pow(flux, 0.75) : 38.87776061 * std::pow(flux, 0.6)) / wind;
}

std::string pelvconfig_text() {
    return fmt::format("SMK_SOURCE P\n/SPECIFY ELEV/\nRISE > {}.\n/END/\n", elevated_above);
}

}  // namespace wellgrid
