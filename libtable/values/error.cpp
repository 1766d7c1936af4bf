#include "wellgrid/error.hpp"

#include <fmt/core.h>

#include "values/text.hpp"

namespace wellgrid {

std::string Place::text() const {
    std::string result = file;
    if (row != 0) { result += fmt::format(", {} {}", is_line ? "line" : "row", row); }
    if (!column.empty()) { result += ", column " + in_quotes(column); }
    return result;
}

InputError::InputError(const Place& at, std::string_view problem, std::string_view mend)
    : std::runtime_error{fmt::format("{}{}\n  {}", at.file.empty() ? "" : at.text() + ": ", problem, mend)},
      m_problem_start{at.file.empty() ? 0 : at.text().size() + 2},
      m_problem_size{std::min(problem.size(), problem.find('\0'))} {}

InputError::InputError(std::string_view problem, std::string_view mend) : InputError{Place{}, problem, mend} {}

}  // namespace wellgrid
