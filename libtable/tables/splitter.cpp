// A block's text into rows and cells.
#include <fmt/core.h>

#include "tables/delimited.hpp"
#include "tables/table.hpp"
#include "tables/wide_reads.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

class Splitter {
public:
    /// The block's text ends with a line end, and has room after it.
    explicit Splitter(Block& block)
        : m_block{block}, m_text{block.text}, m_ends{m_text.data(), block.delimiter}, m_row{block.first_row - 1} {}

    [[nodiscard]] bool at_end() const { return m_at == m_text.size(); }

    /// Adds the next rows that have any text. They are valid until the next call.
    void next_run(std::vector<Row>& rows) {
        for (m_used = 0; !at_end() && rows.size() < longest_run && m_used <= cells_a_run;) {
            const std::size_t first = m_used;
            split_row(rows);
            const std::span cells{m_cells.data() + first, m_used - first};
            if (std::any_of(cells.begin(), cells.end(), [](std::string_view cell) { return !cell.empty(); })) {
                Row& row = rows.emplace_back();
                row.number = m_row;
                row.cells = cells;
            }
        }
    }

private:
    static constexpr std::size_t cells_a_run = 1024;  // they stay in the nearest cache

    void split_row(std::vector<Row>& rows) {
        ++m_row;
        CellEnds ends = m_ends;  // the loop works on copies, which stay in registers
        auto cell = m_cells.begin() + static_cast<std::ptrdiff_t>(m_used);
        const char* start = m_text.data() + m_at;
        do {
            if (cell == m_cells.end()) { cell = make_room(rows); }
            const char* end = ends.next();
            *cell = {start, end};
            if (!is_plain({start, end})) {
                m_at = static_cast<std::size_t>(end - m_text.data());
                *cell = unusual_cell(static_cast<std::size_t>(start - m_text.data()));
                while (end < m_text.data() + m_at) { end = ends.next(); }
            }
            ++cell;
            start = end + 1;
        } while (start[-1] != '\n');
        const auto used = static_cast<std::size_t>(cell - m_cells.begin());
        if (used - m_used > limits::columns) { refuse_width(); }
        m_ends = ends;
        m_at = static_cast<std::size_t>(start - m_text.data());
        m_used = used;
    }

    /// The rows so far are moved along with their cells. Returns the first new cell.
    std::vector<std::string_view>::iterator make_room(std::vector<Row>& rows) {
        if (m_cells.size() - m_used > limits::columns) { refuse_width(); }
        std::vector<std::string_view> larger = m_cells;
        larger.resize(2 * m_cells.size());
        for (Row& row : rows) { row.cells = {larger.data() + (row.cells.data() - m_cells.data()), row.cells.size()}; }
        m_cells = std::move(larger);
        return m_cells.begin() + std::ssize(m_cells) / 2;
    }

    [[noreturn]] void refuse_width() const {
        fail(fmt::format("the row has more than the limit of {} columns", limits::columns), "Check the file.");
    }

    static bool is_plain(std::string_view cell) {
        const auto plain = [](char c) { return static_cast<signed char>(c) > '"'; };
        return cell.empty() || (plain(cell.front()) && plain(cell.back()));
    }

    /// `m_at` is the cell's end. It moves on if that lies within quotes.
    [[gnu::noinline]] std::string_view unusual_cell(std::size_t start) {
        const std::size_t first = m_text.find_first_not_of(' ', start);
        const bool quoted =
            m_text[first] == '"' && (m_block.delimiter != unquoted_delimiter ||
                                     closing_quote(m_text.substr(0, m_at), first) != std::string_view::npos);
        std::string_view cell = trim(quoted ? unquote(first) : m_text.substr(start, m_at - start));
        // ="0012" is how an export keeps a spreadsheet from dropping zeros.
        if (cell.size() >= 3 && cell.starts_with("=\"") && cell.find('"', 2) == cell.size() - 1) {
            cell = cell.substr(2, cell.size() - 3);
        }
        return cell;
    }

    std::string_view unquote(std::size_t open) {
        const std::size_t close = closing_quote(m_text, open);
        if (close != std::string_view::npos) {
            for (m_at = close; m_text[m_at] != m_block.delimiter && m_text[m_at] != '\n';) { ++m_at; }
        }
        if (close == std::string_view::npos || (!trim(m_text.substr(close + 1, m_at - close - 1)).empty() &&
                                                contains(m_text.substr(open, close - open), "\n"))) {
            fail("a quote opens in this row and is not closed", "Close it, or write a quote within a cell twice.");
        }
        std::size_t kept = open;
        for (std::size_t at = open + 1; at < m_at; ++at) {
            if (at == close) { continue; }
            m_block.text[kept++] = m_text[at];
            if (at < close && m_text[at] == '"') { ++at; }
        }
        return m_text.substr(open, kept - open);
    }

    [[noreturn]] void fail(std::string_view problem, std::string_view mend) const {
        throw InputError{Place{m_block.file, m_row}, problem, mend};
    }

    Block& m_block;
    std::string_view m_text;
    CellEnds m_ends;
    std::vector<std::string_view> m_cells = std::vector<std::string_view>(1024);
    std::size_t m_used = 0;
    std::size_t m_at = 0;
    std::size_t m_row;
};

}  // namespace

void for_each_run(Block& block, const std::function<void(std::span<const Row>)>& use) {
    std::string& text = block.text;
    if (!text.ends_with('\n')) { text += '\n'; }
    text.append(CellEnds::slack, '\0');  // short_decimal too reads a little past a cell
    text.resize(text.size() - CellEnds::slack);
    std::vector<Row> rows;
    for (Splitter splitter{block}; !splitter.at_end(); rows.clear()) {
        try {
            splitter.next_run(rows);
        } catch (const InputError&) {  // a fault in an earlier row comes first
            use(rows);
            throw;
        }
        use(rows);
    }
}

void Block::for_each_row(const std::function<void(const Row&)>& use) {
    for_each_run(*this, [&](std::span<const Row> rows) {
        for (const Row& row : rows) { use(row); }
    });
}

}  // namespace wellgrid
