// Numbers as text. A national run writes some three million.
#include <array>
#include <charconv>
#include <cmath>

#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr std::array<double, 15> powers_of_ten{1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6, 1e7,
                                               1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14};

/// For a number that is written without an exponent. Its product with an exact power of ten is off by under 1e-6, so it
/// rounds as the true product does unless it lies near a half. False for that case, and for any other number.
bool append_usual_number(std::string& text, double value, std::size_t digits) {
    if (!(value >= 1.001e-4 && value < powers_of_ten.at(digits) - 1)) { return false; }
    std::size_t decimals = 0;
    while (value * powers_of_ten[decimals] < powers_of_ten[digits - 1]) { ++decimals; }
    const double scaled = value * powers_of_ten[decimals];
    auto units = static_cast<std::uint64_t>(scaled);
    const double rest = scaled - static_cast<double>(units);
    if (std::abs(rest - 0.5) < 1e-5) { return false; }
    units += rest > 0.5 ? 1 : 0;
    for (; decimals > 0 && units % 10 == 0; --decimals) { units /= 10; }

    std::array<char, 24> letters{};
    char* const end = letters.data() + letters.size();
    char* first = end;
    for (std::size_t i = 0; i < decimals; ++i, units /= 10) { *--first = static_cast<char>('0' + units % 10); }
    if (decimals > 0) { *--first = '.'; }
    do {
        *--first = static_cast<char>('0' + units % 10);
        units /= 10;
    } while (units != 0);
    text.append(first, static_cast<std::size_t>(end - first));
    return true;
}

}  // namespace

void append_number(std::string& text, double value, int digits) {
    if (value == 0) {
        text += '0';
    } else if (!append_usual_number(text, value, static_cast<std::size_t>(digits))) {
        std::array<char, 32> letters{};
        text.append(letters.data(), std::to_chars(letters.data(), letters.data() + letters.size(), value,
                                                  std::chars_format::general, digits)
                                        .ptr);
    }
}

void append_integer(std::string& text, std::int64_t value) {
    std::array<char, 24> letters{};
    const char* const end = std::to_chars(letters.data(), letters.data() + letters.size(), value).ptr;
    text.append(letters.data(), static_cast<std::size_t>(end - letters.data()));
}

std::string plain_number(double value) {
    std::string text;
    append_number(text, value);
    return text;
}

}  // namespace wellgrid
