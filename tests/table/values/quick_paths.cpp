// The quick ways to split and read cells, against the standard library and against the cells that were written.
#include <charconv>
#include <chrono>
#include <cmath>
#include <random>

#include "tables/table.hpp"
#include "tables/wide_reads.hpp"
#include "values/text.hpp"
#include "values/usual_values.hpp"
#include "wells/reading.hpp"

namespace wellgrid {
namespace {

std::string random_text(std::mt19937& random, std::string_view alphabet, std::size_t longest) {
    std::string text(random() % (longest + 1), ' ');
    for (char& c : text) { c = alphabet[random() % alphabet.size()]; }
    return text;
}

TEST(QuickPaths, AShortDecimalIsWhatFromCharsReads) {
    std::mt19937 random{1};
    [[maybe_unused]] int read = 0;
    for (int i = 0; i < 100000; ++i) {
        const std::string text = (i % 3 == 0 ? "-" : "") + random_text(random, "01234567890123456789099..-/:e", 17);
        const std::string padded = text + "7.77777777777777777";
        const double quick = short_decimal(std::string_view{padded}.substr(0, text.size())).value();
        if (std::isnan(quick)) { continue; }
        double expected = 0;
        ASSERT_EQ(std::from_chars(text.data(), text.data() + text.size(), expected).ptr, text.data() + text.size())
            << text;
        ASSERT_EQ(quick, expected) << text;
        ++read;
    }
#ifdef __SSE2__
    EXPECT_GT(read, 20000);
#endif
}

TEST(QuickPaths, ANumberIsWrittenAsPrintfWould) {
    std::mt19937 random{3};
    std::uniform_real_distribution<> exponent{-7, 12};
    std::vector<double> values{0.5,          2.5,          0.125, 1e-4, 9.99999999996e-5, 0.00099999999996,
                               9.9999999996, 9999999999.6, -1.5};
    for (int i = 0; i < 30000; ++i) {
        const double any = std::pow(10, exponent(random));
        values.push_back(i % 3 == 0 ? (std::round(any) + 0.5) / std::pow(10, i % 11) : any);  // some lie near a half
    }
    for (const double value : values) {
        for (const int digits : {1, 9, 10}) {
            std::array<char, 40> expected{};
            ASSERT_GT(std::snprintf(expected.data(), expected.size(), "%.*g", digits, value), 0);
            std::string text;
            append_number(text, value, digits);
            ASSERT_EQ(text, expected.data());
        }
    }
}

TEST(QuickPaths, APoolFindsWhatItWasGivenInOrAlmostInOrder) {
    std::mt19937 random{4};
    for (int round = 0; round < 200; ++round) {
        std::vector<std::string> texts(30);
        for (auto& text : texts) { text = random_text(random, "ab\xE9", 10); }
        std::sort(texts.begin(), texts.end(), [](auto& a, auto& b) {
            return std::pair{a.size(), a} < std::pair{b.size(), b};
        });
        if (round % 2 == 0) { std::swap(texts[random() % texts.size()], texts.back()); }
        StringPool pool;
        for (const auto& text : texts) { pool.add(text); }
        ASSERT_EQ(pool.size(), std::set(texts.begin(), texts.end()).size());
        for (const auto& text : texts) { ASSERT_EQ(pool[pool.find(text).value_or(0)], text); }
    }
}

TEST(QuickPaths, AnIsoDayIsOneOfTheCalendar) {
    for (const int year : {1799, 1900, 2000, 2015, 2016, 2201}) {
        for (int month = 0; month < 20; ++month) {
            for (int day = 0; day < 100; ++day) {
                const bool exists = year >= 1800 && year <= 2200 && (std::chrono::year{year} / month / day).ok();
                const std::string text = fmt::format("{}-{:02}-{:02}", year, month, day);
                ASSERT_EQ(iso_day(text).text(), exists ? text : "");
            }
        }
    }
    for (std::size_t at = 0; at < 10; ++at) {
        for (const char* other : {"/", ":", " ", "\xB1"}) {
            EXPECT_FALSE(iso_day(std::string{"2016-01-11"}.replace(at, 1, other)));
        }
    }
}

TEST(QuickPaths, RowsOfAnyWidthSplitIntoTheirCells) {
    std::mt19937 random{2};
    std::vector<std::vector<std::string>> rows(300);
    Block block;
    for (auto& cells : rows) {
        cells.resize(1 + random() % (random() % 40 == 0 ? 3000 : 12));
        for (std::string& cell : cells) {
            cell = &cell != cells.data() && random() % 4 == 0
                       ? ""
                       : "<" + random_text(random, "abcdefghijklmno ,\"\n", random() % 9 == 0 ? 150 : 6) + ">";
            block.text += csv_cell(cell) + ',';
        }
        block.text.back() = '\n';
    }
    std::vector<std::vector<std::string>> split;
    block.for_each_row([&](const Row& row) { split.emplace_back(row.cells.begin(), row.cells.end()); });
    EXPECT_TRUE(split == rows);
}

TEST(QuickPaths, APoolNumbersEachStringOnce) {
    std::mt19937 random{3};
    StringPool pool;
    std::map<std::string, std::size_t> numbers;
    for (int i = 0; i < 20000; ++i) {
        const std::string text = random_text(random, "ab", 18);
        ASSERT_EQ(pool.find(text).has_value(), numbers.contains(text));
        const std::uint32_t number = pool.add(text);
        ASSERT_EQ(number, numbers.try_emplace(text, numbers.size()).first->second);
        ASSERT_EQ(pool[number], text);
    }
}

TEST(QuickPaths, APoolFindsStringsThatCameInOrderAndThoseAfter) {
    StringPool pool;
    for (std::uint32_t i = 0; i < 2000; ++i) { ASSERT_EQ(pool.add(std::to_string(i / 2 * 2)), i / 2); }
    for (const bool in_order : {true, false}) {
        for (std::uint32_t i = 0; i < 2100; ++i) {
            ASSERT_EQ(pool.find(std::to_string(i)), i % 2 == 0 && i < 2000 ? std::optional{i / 2} : std::nullopt)
                << in_order;
        }
        EXPECT_EQ(pool.add("a"), 1000U);
    }
}

}  // namespace
}  // namespace wellgrid
