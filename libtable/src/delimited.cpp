// Delimited text. A quote is special only at a cell's start, so `5 1/2" casing` needs none.
#include "src/delimited.hpp"

#include <fmt/core.h>

#include <array>
#include <cstring>

#include "support/text.hpp"

namespace wellgrid {
namespace {

constexpr std::size_t npos = std::string_view::npos;
constexpr std::size_t sample_rows = 1000;
constexpr std::string_view delimiters = ",\t|;}";

/// Where the quote that opens at `open` closes; npos if it does not.
std::size_t closing_quote(std::string_view text, std::size_t open) {
    std::size_t at = text.find('"', open + 1);
    while (at != npos && at + 1 < text.size() && text[at + 1] == '"') { at = text.find('"', at + 2); }
    return at;
}

bool opens_cell(std::string_view text, std::size_t quote, char delimiter) {
    while (quote > 0 && text[quote - 1] == ' ') { --quote; }
    return quote == 0 || text[quote - 1] == delimiter || text[quote - 1] == '\n';
}

struct WholeRows {
    std::size_t bytes = 0;
    std::size_t count = 0;
};

WholeRows whole_rows(std::string_view text, char delimiter) {
    WholeRows rows;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t quote = text.find('"', at);
        const std::string_view plain = text.substr(at, quote - at);
        if (const std::size_t last = plain.rfind('\n'); last != npos) {
            std::uint32_t count = 0;
            for (const char c : plain) { count += c == '\n' ? 1 : 0; }
            rows = {at + last + 1, rows.count + count};
        }
        if (quote == npos) { break; }
        const std::size_t close = opens_cell(text, quote, delimiter) ? closing_quote(text, quote) : quote;
        if (close == npos) { break; }
        at = close + 1;
    }
    return rows;
}

class TextReader final : public BlockReader {
public:
    TextReader(std::unique_ptr<ByteSource> source, std::string name, char delimiter)
        : m_decoder{std::move(source), name}, m_name{std::move(name)}, m_delimiter{delimiter} {}

    bool next(Block& block) override {
        block.text = m_rest;
        block.first_row = m_next_row;
        block.delimiter = m_delimiter;
        block.file = m_name;
        m_rest.clear();
        while (m_decoder.append_to(block.text)) {
            if (const auto rows = whole_rows(block.text, m_delimiter); rows.count > 0) {
                m_rest.assign(block.text, rows.bytes);
                block.text.resize(rows.bytes);
                m_next_row += rows.count;
                return true;
            }
            if (block.text.size() > limits::row_bytes) {
                throw InputError{Place{m_name, m_next_row},
                                 fmt::format("the row is longer than the limit of {} MiB", limits::row_bytes >> 20U),
                                 "Look for a quote that is never closed."};
            }
        }
        return !block.text.empty();
    }

private:
    Decoder m_decoder;
    std::string m_name;
    char m_delimiter;
    std::string m_rest;
    std::size_t m_next_row = 1;
};

/// Splits a block's text, which ends with a line end, into rows.
class Splitter {
public:
    explicit Splitter(Block& block) : m_block{block}, m_text{block.text}, m_row{block.first_row - 1} {}

    /// False at the end of the block.
    bool next_row(std::vector<std::string_view>& cells) {
        if (m_at == m_text.size()) { return false; }
        ++m_row;
        cells.clear();
        do {
            const std::size_t start = m_at;
            m_at = cell_end(start);
            const std::string_view cell{m_text.data() + start, m_at - start};
            cells.emplace_back(cell.data(), cell.size());  // by its parts, so that it stays in registers
            if (!is_plain(cell)) { cells.back() = unusual_cell(start); }
        } while (m_text[m_at++] != '\n' && cells.size() <= limits::columns);
        if (cells.size() > limits::columns) {
            fail(fmt::format("the row has more than the limit of {} columns", limits::columns), "Check the file.");
        }
        return true;
    }
    [[nodiscard]] std::size_t row() const { return m_row; }

private:
    /// Eight bytes at a time: `(x - 0x01…) & ~x & 0x80…` marks the first zero byte of x.
    [[nodiscard]] std::size_t cell_end(std::size_t at) const {
        constexpr std::uint64_t ones = 0x0101010101010101ULL;
        const auto zero_bytes = [](std::uint64_t x) { return (x - ones) & ~x & (ones << 7U); };
        const std::uint64_t delimiter = ones * static_cast<unsigned char>(m_block.delimiter);
        for (; __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ && at + 8 <= m_text.size(); at += 8) {
            std::uint64_t word = 0;
            std::memcpy(&word, m_text.data() + at, sizeof word);
            const std::uint64_t hits = zero_bytes(word ^ delimiter) | zero_bytes(word ^ (ones * '\n'));
            if (hits != 0) { return at + static_cast<std::size_t>(__builtin_ctzll(hits)) / 8; }
        }
        while (m_text[at] != m_block.delimiter && m_text[at] != '\n') { ++at; }
        return at;
    }

    static bool is_plain(std::string_view cell) {
        const auto plain = [](char c) { return static_cast<signed char>(c) > '"'; };
        return cell.empty() || (plain(cell.front()) && plain(cell.back()));
    }

    std::string_view unusual_cell(std::size_t start) {
        const std::size_t first = m_text.find_first_not_of(' ', start);
        std::string_view cell = trim(m_text[first] == '"' ? unquote(first) : m_text.substr(start, m_at - start));
        // ="0012" is how an export keeps a spreadsheet from dropping zeros.
        if (cell.size() >= 3 && cell.starts_with("=\"") && cell.find('"', 2) == cell.size() - 1) {
            cell = cell.substr(2, cell.size() - 3);
        }
        return cell;
    }

    std::string_view unquote(std::size_t open) {
        const std::size_t close = closing_quote(m_text, open);
        if (close != npos) { m_at = cell_end(close + 1); }
        if (close == npos || (!trim(m_text.substr(close + 1, m_at - close - 1)).empty() &&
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
    std::size_t m_at = 0;
    std::size_t m_row;
};

/// High where some early row splits into many names, and the rows below it split into as many cells.
double plausibility(std::string_view text, char delimiter) {
    std::vector<std::pair<std::size_t, std::size_t>> rows;  // cells, names
    const auto is_name = [](std::string_view cell) {
        return std::any_of(cell.begin(), cell.end(), is_letter) && cell.find_first_of(delimiters) == npos;
    };
    Block block{std::string{text}, 1, delimiter};
    try {
        block.for_each_row([&](const Row& row) {
            if (rows.size() < 200) {
                rows.emplace_back(row.cells.size(), std::count_if(row.cells.begin(), row.cells.end(), is_name));
            }
        });
    } catch (const InputError&) {  // the rows before the fault still tell; reading the table reports it
    }
    double best = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        const std::size_t below = std::min<std::size_t>(20, rows.size() - i - 1);
        double alike = 0;
        for (std::size_t j = i + 1; j <= i + below; ++j) {
            alike += rows[j].first == rows[i].first ? 1 : (rows[j].first > 1 ? 0.3 : 0);
        }
        const double support = 0.1 + (below == 0 ? 0 : alike / static_cast<double>(below));
        if (rows[i].first > 1) { best = std::max(best, (0.5 + static_cast<double>(rows[i].second)) * support); }
    }
    return best;
}

char find_delimiter(std::string_view text) {
    if (text.size() > 5 && lower(text.substr(0, 4)) == "sep=" && contains(delimiters, text.substr(4, 1))) {
        return text[4];
    }
    char best = ',';
    double best_score = 0;
    for (const char delimiter : delimiters) {
        if (text.find(delimiter) == npos) { continue; }
        if (const double score = plausibility(text, delimiter); score > best_score) {
            best = delimiter;
            best_score = score;
        }
    }
    return best;
}

}  // namespace

void Block::for_each_row(const std::function<void(const Row&)>& use) {
    if (!text.ends_with('\n')) { text += '\n'; }
    constexpr std::size_t slack = 16;  // for short_decimal
    text.append(slack, ' ');
    text.resize(text.size() - slack);
    Splitter splitter{*this};
    std::vector<std::string_view> cells;
    while (splitter.next_row(cells)) {
        if (std::any_of(cells.begin(), cells.end(), [](std::string_view cell) { return !cell.empty(); })) {
            use(Row{splitter.row(), cells});
        }
    }
}

void Table::for_each_row(const std::function<void(const Row&)>& use) const {
    const auto reader = open();
    for (Block block; reader->next(block);) { block.for_each_row(use); }
}

void take_sample(Table& table) {
    const auto reader = table.open();
    std::size_t cells = 0;
    const auto wants_more = [&] { return table.sample.size() < sample_rows && cells < 100 * sample_rows; };
    for (Block block; wants_more() && reader->next(block);) {
        block.for_each_row([&](const Row& row) {
            if (!wants_more()) { return; }
            table.sample.push_back({row.number, {row.cells.begin(), row.cells.end()}});
            cells += row.cells.size() + row.cells.front().size() / 32;
        });
    }
}

Table delimited_table(const OpenBytes& open, const std::string& name, char delimiter) {
    Table table{.name = name, .file = name, .format = "text"};
    Decoder decoder{open(), name};
    std::string start;
    decoder.append_to(start);
    table.encoding = decoder.encoding_name();
    table.delimiter = delimiter != 0 ? delimiter : find_delimiter(std::string_view{start}.substr(0, 1U << 15U));
    table.open = [open, name, found = table.delimiter] { return std::make_unique<TextReader>(open(), name, found); };
    take_sample(table);
    return table;
}

}  // namespace wellgrid
