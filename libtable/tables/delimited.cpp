// Delimited text. A quote is special only at a cell's start, so `5 1/2" casing` needs none.
#include "tables/delimited.hpp"

#include <fmt/core.h>

#include <array>

#include "values/text.hpp"

namespace wellgrid {
namespace {

constexpr std::size_t npos = std::string_view::npos;
constexpr std::size_t sample_rows = 1000;
constexpr std::string_view delimiters = ",\t|;}^~";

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
        const std::size_t quote = delimiter == unquoted_delimiter ? npos : text.find('"', at);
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
                block.bytes_read = m_decoder.bytes_read();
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

std::size_t closing_quote(std::string_view text, std::size_t open) {
    std::size_t at = text.find('"', open + 1);
    while (at != npos && at + 1 < text.size() && text[at + 1] == '"') { at = text.find('"', at + 2); }
    return at;
}

void Table::for_each_row(const std::function<void(const Row&)>& use) const {
    const auto reader = open();
    for (Block block; reader->next(block);) { block.for_each_row(use); }
}

void take_sample(Table& table, std::size_t first_row) {
    table.sample.clear();
    const auto reader = table.open();
    std::size_t cells = 0;
    const auto wants_more = [&] { return table.sample.size() < sample_rows && cells < 100 * sample_rows; };
    for (Block block; wants_more() && reader->next(block);) {
        block.for_each_row([&](const Row& row) {
            if (!wants_more() || row.number < first_row) { return; }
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
