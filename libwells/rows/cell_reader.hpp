#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "columns/table_map.hpp"
#include "rows/record.hpp"
#include "values/parse.hpp"
#include "values/usual_values.hpp"

namespace wellgrid {

inline double or_zero(double value) { return std::isnan(value) ? 0 : value; }

/// Remembers an answer for each distinct text.
template <typename Value>
class Memo {
public:
    template <typename Compute>
    Value get(std::string_view text, const Compute& compute) {
        if (text.size() > 8) { return look_up(text, compute); }
        const std::uint64_t word = packed(text);
        Recent& recent = m_recent[word * 0x9E3779B97F4A7C15ULL >> 56U];
        if (recent.word != word || recent.size != text.size()) { recent = {word, text.size(), look_up(text, compute)}; }
        return recent.value;
    }

private:
    /// Most texts are short codes, which are found here without a search.
    struct Recent {
        std::uint64_t word = 0;
        std::size_t size = std::string_view::npos;
        Value value{};
    };

    template <typename Compute>
    Value look_up(std::string_view text, const Compute& compute) {
        const std::uint32_t number = m_texts.add(text);
        if (number == m_values.size()) { m_values.push_back(compute()); }
        return m_values[number];
    }

    std::array<Recent, 256> m_recent;
    StringPool m_texts;
    std::vector<Value> m_values;
};

/// Turns single cells into values. A no-value word is counted; anything else that cannot be read is an InputError.
class CellReader {
public:
    CellReader(const TableMap& map, int year, Tallies& tallies);

    /// The rows that `number` and `degrees` are given next are elements of this run.
    void start_run(std::span<const Row> rows) {
        m_run = rows;
        ++m_run_number;
    }

    /// NaN where the cell has no value. (Copying a std::optional<double> stalls the processor.)
    double number(const Row& row, const Column& column) {
        const double usual = column.mark == DecimalMark::point ? usual_number(row, column.index) : NAN;
        return !std::isnan(usual) || row[column.index].empty() ? usual : unusual_number(row, column);
    }
    /// NaN unless the cell is a plain decimal with a point.
    double usual_number(const Row& row, std::size_t column) {
        if (column >= m_usual_columns) { return NAN; }
        UsualNumbers& usual = m_usual[column];
        if (usual.run_number != m_run_number) { read_usual_numbers(column); }
        return usual.values[row_in_run(row)];
    }
    double degrees(const Row& row, const Column& column) {
        const double usual = usual_number(row, column.index);
        return std::isnan(usual) ? unusual_degrees(row, column) : usual;
    }
    std::optional<Period> date(const Row& row, const Column& column);
    Date day(const Row& row, const Column& column) {
        const std::string_view cell = row[column.index];
        const Date usual = iso_day(cell);
        return usual || cell.empty() ? usual : date(row, column).value_or(Period{}).start;
    }
    /// The period in a row's date, year, quarter and month columns. Its year is 0 where they give none.
    std::optional<Period> period(const Row& row);
    /// The year of `period`, where the row's year or date plainly gives one; else 0.
    int year_of(const Row& row);
    /// No date for a cell that cannot be read, or that is a calendar's end.
    [[nodiscard]] Date optional_day(std::string_view cell, const Column& column) const;
    /// From the row's count of days, or from the day on which drilling ended; 0 if it gives neither.
    std::uint16_t drilling_days(const Row& row, Date spud);
    /// A day with its time, as a number that keeps their order; 0 for no date.
    [[nodiscard]] std::int64_t moment(const Row& row, const Column& column) const;
    /// Blank in place of `NULL` and the like.
    std::string_view text(const Row& row, const Column& column);
    WellType type(const Row& row);
    /// The row's state: its state column, else its API number's, else the one that the user gave.
    int state(const Row& row, const ApiNumber& api);
    /// The API state code that completes a number that lacks it; 0 if nothing gives it.
    int api_state(const Row& row);
    Fips county(const Row& row, const ApiNumber& api);
    Word word(std::string_view cell);

    /// Throws unless each pair of columns that could both be meant agrees in this row.
    void check_twins(const Row& row) const;

private:
    /// A column's plain decimals in one run. Read in a loop of their own, they take half the time.
    struct UsualNumbers {
        std::size_t run_number = 0;
        std::array<double, longest_run> values{};
    };

    [[nodiscard]] std::size_t row_in_run(const Row& row) const { return static_cast<std::size_t>(&row - m_run.data()); }
    void read_usual_numbers(std::size_t column);
    double unusual_number(const Row& row, const Column& column);
    double unusual_degrees(const Row& row, const Column& column);
    bool counted_as_no_value(const Row& row, const Column& column);
    std::optional<Period> part_of_year(const Row& row, const Column& column, int months);
    std::optional<Period> unremembered_period(const Row& row);
    std::optional<Period> odd_date(const Row& row, const Column& column);
    std::optional<Period> dated_period(const Row& row);
    Fips county_in_state(const Row& row, const Column& column, Fips county, int state);
    Fips county_in(const Row& row, const Column& column, const ApiNumber& api);
    [[nodiscard]] Fips look_up_county(std::string_view cell, int state) const;

    const TableMap& m_map;
    int m_year;
    DateStyle m_date_style;
    int m_stated_state;
    bool m_has_number_words;  // the layout gives a number, such as -999, as a word for no value
    Tallies& m_tallies;
    std::span<const Row> m_run;
    std::size_t m_run_number = 0;
    std::vector<UsualNumbers> m_usual;  // by column; none where a number may be a word
    std::size_t m_usual_columns = m_usual.size();
    Memo<Word> m_words;
    Memo<int> m_states;
    Memo<int> m_years;
    Memo<std::optional<Period>> m_periods;
    Memo<std::optional<WellType>> m_types;
    Memo<Fips> m_counties;
    Memo<Fips> m_abbreviations;
    std::string m_county_key;
    std::string m_note_on_county_numbers;  // made once, since every row of a table may give this finding
};

}  // namespace wellgrid
