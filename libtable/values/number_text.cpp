// Numbers as text. A national run writes some three million.
#include <array>
#include <charconv>

#include "values/text.hpp"

namespace wellgrid {

void append_number(std::string& text, double value, int digits) {
    if (value == 0) {
        text += '0';
    } else {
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
