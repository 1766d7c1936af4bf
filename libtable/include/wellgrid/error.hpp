#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace wellgrid {

/// Where in a user's file something stands.
struct Place {
    std::string file;
    std::size_t row = 0;  ///< as a spreadsheet or an editor shows it; 0 for the file as a whole
    std::string column;
    bool is_line = false;  ///< the file is not a table, so `row` is called a line

    static Place at_line(std::string file, std::size_t line) { return {std::move(file), line, {}, true}; }

    /// `wells.csv, row 12, column "lon"`
    [[nodiscard]] std::string text() const;
};

/// Input that cannot be used. The message says where, what, and how to mend it.
class InputError : public std::runtime_error {
public:
    InputError(const Place& at, std::string_view problem, std::string_view mend);
    InputError(std::string_view problem, std::string_view mend);

    /// The message without its place and its mend.
    [[nodiscard]] std::string problem() const { return {what() + m_problem_start, m_problem_size}; }

private:
    std::size_t m_problem_start = 0;
    std::size_t m_problem_size = 0;
};

/// A request that makes no sense whatever the files hold, such as a run with no year. The program exits with 2.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace wellgrid
