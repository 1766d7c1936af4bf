#include "exports/qgis_styles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "values/text.hpp"

namespace wellgrid {
namespace {

using Options = std::vector<std::pair<std::string, std::string>>;

std::string escaped(std::string_view text) {
    std::string result;
    for (const char c : text) {
        const bool is_plain = static_cast<unsigned char>(c) >= ' ' && !contains("&<>\"", {&c, 1});
        result += is_plain ? std::string(1, c) : fmt::format("&#{};", std::max<int>(c, ' '));
    }
    return result;
}

std::string symbol(std::size_t number, bool is_marker, const Options& options) {
    std::string text =
        fmt::format(R"(<symbol name="{}" type="{}" alpha="1"><layer class="{}" enabled="1"><Option type="Map">)",
                    number, is_marker ? "marker" : "fill", is_marker ? "SimpleMarker" : "SimpleFill");
    for (const auto& [name, value] : options) {
        text += fmt::format(R"(<Option name="{}" type="QString" value="{}"/>)", name, value);
    }
    return text + "</Option></layer></symbol>\n";
}

std::string document(const std::string& renderer, const std::string& labels = {}) {
    return fmt::format(
        "<!DOCTYPE qgis>\n<qgis version=\"3.22\" styleCategories=\"Symbology|Labeling\" "
        "labelsEnabled=\"{}\">\n{}{}</qgis>\n",
        labels.empty() ? 0 : 1, renderer, labels);
}

/// Emissions span powers of ten, so the classes do: down from the one that holds the largest value.
std::array<double, 6> class_limits(const std::vector<double>& values) {
    const double largest = values.empty() ? 1 : std::max(1e-30, *std::max_element(values.begin(), values.end()));
    const double top = std::floor(std::log10(largest)) + 1;
    std::array<double, 6> limits{};
    limits[0] = 1e-37;  // above zero, so that a cell without the pollutant stays blank
    for (std::size_t i = 1; i < limits.size(); ++i) { limits.at(i) = std::pow(10, top - 5 + static_cast<double>(i)); }
    return limits;
}

}  // namespace

std::string shaded_style(const std::string& column, const std::string& unit, const std::vector<double>& values) {
    constexpr std::array colours{"255,244,196", "253,205,110", "246,143,60", "214,72,38", "140,20,36"};
    const auto limits = class_limits(values);
    std::string ranges;
    std::string symbols;
    for (std::size_t i = 0; i < colours.size(); ++i) {
        const std::string from = i == 0 ? "up" : plain_number(limits.at(i));
        ranges += fmt::format("<range symbol=\"{}\" lower=\"{}\" upper=\"{}\" label=\"{}\" render=\"true\"/>\n", i,
                              limits.at(i), limits.at(i + 1),
                              escaped(fmt::format("{} to {} {}", from, plain_number(limits.at(i + 1)), unit)));
        symbols += symbol(
            i, false, {{"color", fmt::format("{},220", colours.at(i))}, {"style", "solid"}, {"outline_style", "no"}});
    }
    return document(
        fmt::format("<renderer-v2 type=\"graduatedSymbol\" attr=\"{}\" graduatedMethod=\"GraduatedColor\">\n"
                    "<ranges>\n{}</ranges>\n<symbols>\n{}</symbols>\n</renderer-v2>\n",
                    escaped(column), ranges, symbols));
}

std::string outline_style(const std::string& label_column, bool is_bold) {
    const std::string colour = is_bold ? "30,70,140,255" : "90,90,90,255";
    return document(fmt::format("<renderer-v2 type=\"singleSymbol\">\n<symbols>\n{}</symbols>\n</renderer-v2>\n",
                                symbol(0, false,
                                       {{"style", "no"},
                                        {"outline_style", "solid"},
                                        {"outline_color", colour},
                                        {"outline_width", is_bold ? "0.6" : "0.2"},
                                        {"outline_width_unit", "MM"}})),
                    fmt::format("<labeling type=\"simple\"><settings><text-style fieldName=\"{}\" fontSize=\"8\" "
                                "textColor=\"{}\" textOpacity=\"1\">"
                                "<text-buffer bufferDraw=\"1\" bufferSize=\"0.6\" bufferColor=\"255,255,255,255\" "
                                "bufferOpacity=\"1\"/></text-style>"
                                "<placement placement=\"{}\"/><rendering drawLabels=\"1\"/></settings></labeling>\n",
                                escaped(label_column), colour, is_bold ? 2 : 0));
}

std::string marker_style(const std::string& column, const std::vector<std::pair<std::string, std::string>>& categories,
                         bool are_large) {
    constexpr std::array colours{"0,114,70,255", "0,90,181,255", "120,60,160,255", "110,110,110,255"};
    std::string listed;
    std::string symbols;
    for (std::size_t i = 0; i < categories.size(); ++i) {
        listed += fmt::format("<category symbol=\"{}\" value=\"{}\" label=\"{}\" render=\"true\"/>\n", i,
                              escaped(categories[i].first), escaped(categories[i].second));
        symbols += symbol(i, true,
                          {{"name", are_large ? "triangle" : "circle"},
                           {"color", colours.at(i % colours.size())},
                           {"outline_style", "no"},
                           {"size", are_large ? "3" : "0.8"},
                           {"size_unit", "MM"}});
    }
    return document(
        fmt::format("<renderer-v2 type=\"categorizedSymbol\" attr=\"{}\">\n<categories>\n{}</categories>\n"
                    "<symbols>\n{}</symbols>\n</renderer-v2>\n",
                    escaped(column), listed, symbols));
}

}  // namespace wellgrid
