// FF10, ORL and #LIST files as EPA ships them.
#include <fmt/core.h>
#include <utility>

#include "files/files.hpp"
#include "files/input_log.hpp"
#include "inventories/inventory_files.hpp"
#include "inventories/smoke_text.hpp"
#include "places/countries.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"
#include "wellgrid/ff10.hpp"
#include "wellgrid/values.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

// FF10's name for each of ORL's columns in turn; blank where it has none.
constexpr std::string_view orl_nonpoint = "region_cd,scc,,reg_codes,,,poll,ann_value";
constexpr std::string_view orl_point =
    "region_cd,facility_id,unit_id,rel_point_id,process_id,facility_name,scc,erptype,,stkhgt,stkdiam,stktemp,stkflow,"
    "stkvel,,"
    "reg_codes,naics,,longitude,latitude,,poll,ann_value,,,,,,,oris_facility_code,oris_boiler_id,ipm_yn,,,,calc_year,"
    "tribal_code";

/// What follows `#KEY=` or `#KEY `.
std::optional<std::string> keyword_value(std::string_view line, std::string_view key) {
    if (upper(line.substr(0, key.size())) != key || (line.size() > key.size() && is_letter(line[key.size()]))) {
        return std::nullopt;
    }
    std::string_view value = trim(line.substr(key.size()));
    if (value.starts_with('_')) { return std::nullopt; }
    value.remove_prefix(value.starts_with('=') ? 1 : 0);
    return std::string{trim(value.substr(0, value.find_first_of(",;\"")))};
}

bool is_blank(std::string_view line) { return line.find_first_not_of(", \t") == std::string_view::npos; }

/// Takes in one `#` line of a header, and returns whether it states the format.
bool read_comment(std::string_view line, InventoryHeader& header) {
    const auto format = keyword_value(line, "#FORMAT");
    const auto orl = keyword_value(line, "#ORL");
    if (format || orl) {
        const std::string name = upper(format ? *format : orl.value_or(""));
        header.orl = orl || name.starts_with("ORL");
        const bool point = name == "FF10_POINT" || (header.orl && !contains(name, "NON") && !contains(name, "ROAD"));
        if (!point && !contains(name, "NONPOINT")) {
            throw InputError{Place{header.file}, fmt::format("the format {} is not read", in_quotes(name)),
                             "Give FF10 or ORL, point or nonpoint."};
        }
        header.kind = point ? InventoryKind::point : InventoryKind::nonpoint;
    } else if (const auto year = keyword_value(line, "#YEAR"); year && whole_number(*year)) {
        header.year = static_cast<int>(whole_number(*year).value_or(0));
    } else if (const auto country = keyword_value(line, "#COUNTRY")) {
        header.country = *country;
    } else {
        header.comments.emplace_back(line);
    }
    return format || orl;
}

/// Cuts a file's lines into blocks. As in SMOKE, a #COUNTRY or a #YEAR among the rows holds for those below it.
class BlockCutter {
public:
    BlockCutter(const fs::path& file, const std::function<void(const InventoryHeader&)>& start,
                const std::function<void(InventoryBlock)>& use)
        : m_block{{.file = file.string()}}, m_start{start}, m_use{use} {}

    void read_line(std::string_view line, std::size_t number) {
        constexpr std::size_t block_bytes = 1'000'000;
        if (line.starts_with("\"#")) { line.remove_prefix(1); }  // a comment that a spreadsheet quoted
        if (line.starts_with('#')) { return read_comment_line(line, number); }
        if (m_block.lines.empty()) {
            if (is_blank(line)) { return; }
            begin();
            m_block.first_line = number;
        }
        m_block.lines.append(line) += '\n';
        if (m_block.lines.size() > block_bytes) { pass_on(); }
    }

    void finish() {
        begin();
        pass_on();
    }

private:
    void read_comment_line(std::string_view line, std::size_t number) {
        pass_on();
        const InventoryKind kind = m_block.header.kind;
        m_has_format = read_comment(line, m_block.header) || m_has_format;
        if (!m_has_begun) { return; }
        m_block.header.comments.clear();
        if (m_block.header.kind != kind) {
            throw InputError{Place::at_line(m_block.header.file, number),
                             "the file holds both a point and a nonpoint inventory", "Cut it in two at this line."};
        }
    }

    void begin() {
        if (std::exchange(m_has_begun, true)) { return; }
        if (!m_has_format) {
            throw InputError{Place{m_block.header.file}, "no #FORMAT line stands above the data",
                             "Begin the file with #FORMAT=FF10_POINT or #FORMAT=FF10_NONPOINT."};
        }
        m_start(m_block.header);
    }

    void pass_on() {
        if (!m_block.lines.empty()) { m_use({m_block.header, std::exchange(m_block.lines, {}), m_block.first_line}); }
    }

    InventoryBlock m_block;
    bool m_has_format = false;
    bool m_has_begun = false;
    const std::function<void(const InventoryHeader&)>& m_start;
    const std::function<void(InventoryBlock)>& m_use;
};

/// Whether a column of FF10 bears on a source's tons, months, place or packets.
bool changes_results(std::string_view name) {
    constexpr std::array<std::string_view, 13> others{
        "region_cd", "tribal_code", "facility_id", "unit_id",   "rel_point_id", "process_id", "scc",
        "poll",      "ann_pct_red", "naics",       "reg_codes", "longitude",    "latitude"};
    return name.ends_with("_value") || name.ends_with("_pctred") || name.starts_with("stk") || has(others, name);
}

/// Turns the lines under one header into FF10 rows.
class RowReader {
public:
    explicit RowReader(const InventoryHeader& header)
        : m_header{header},
          m_is_foreign{!header.country.empty() && find_country(header.country) != 0U},
          m_record{header.kind} {}

    /// Null for a line that is blank, or that names the columns.
    Ff10Record* read(std::string_view line, std::size_t number) {
        if (is_blank(line)) { return nullptr; }
        if (m_header.orl) {
            convert_orl(line, number);
        } else {
            m_record.assign(line, m_header.file, number);
            if (names_columns(line)) {
                check_names();
                return nullptr;
            }
            check_width();
        }
        // A row is foreign if either it or its header says so.
        if (m_is_foreign && find_country(m_record[0]).value_or(0) == 0 && m_record[0] != m_header.country) {
            m_record.set(0, m_header.country);
        }
        return &m_record;
    }

private:
    /// Where files were joined, the names stand again among the rows. Only the first line is searched as a whole.
    bool names_columns(std::string_view line) {
        const bool is_first = !std::exchange(m_has_read_line, true);
        return (m_record[1].size() == 9 && lower(m_record[1]) == "region_cd") ||
               (is_first && contains(lower(line), "region_cd") && contains(lower(line), "ann_value"));
    }

    /// SMOKE goes by a column's position alone. If a name stands elsewhere, either it or the position is wrong.
    void check_names() const {
        for (std::size_t i = 0; i < m_record.size(); ++i) {
            const std::string name = lower(m_record[i]);
            const std::size_t usual = ff10_column(m_header.kind, name);
            if (usual == i || usual == Ff10Layout::none || !changes_results(name)) { continue; }
            throw InputError{m_record.place(),
                             fmt::format("{} is column {}, and in FF10 it is column {}", name, i + 1, usual + 1),
                             "Keep FF10's columns in their order, the empty ones too. Or, for allocate and run, delete "
                             "the lines that begin with #, and the columns are found by their names."};
        }
    }

    void check_width() const {
        const std::size_t most = ff10_columns(m_header.kind).size();
        bool spills = false;
        for (std::size_t i = most; i < m_record.size(); ++i) { spills = spills || !m_record[i].empty(); }
        if (m_record.size() <= m_record.layout().tons || spills) {
            throw InputError{
                m_record.place(),
                fmt::format("the line has {} comma-separated columns, and FF10 has {}", m_record.size(), most),
                "Separate columns by commas, and put text that holds one in double quotes. Or, for allocate and run, "
                "delete the lines that begin with #, and the file is read as a table by its columns' names."};
        }
    }

    void convert_orl(std::string_view line, std::size_t number) {
        const bool point = m_header.kind == InventoryKind::point;
        const auto fields = smoke_fields(line);
        const auto names = split(point ? orl_point : orl_nonpoint, ',');
        const auto field = [&](std::size_t i) {
            return i < fields.size() && fields[i] != "-9" ? fields[i] : std::string_view{};
        };
        m_record.assign("US", m_header.file, number);
        m_record.set(ff10_columns(m_header.kind).size() - 1, "");
        if (fields.size() < (point ? 23 : 8)) {
            throw InputError{m_record.place(), "the line has too few fields for ORL",
                             "Check the #ORL line: is it point or nonpoint?"};
        }
        if (point && upper(field(17)) == "U") {
            throw InputError{m_record.place(), "the position is in UTM",
                             "Convert it to longitude and latitude (type L)."};
        }
        if (const std::size_t annual = point ? 22 : 7; field(annual).empty() && !field(annual + 1).empty()) {
            throw InputError{m_record.place(), "it has an average day's emissions but no annual ones",
                             "Fill in the tons a year."};
        }
        for (std::size_t i = 0; i < names.size(); ++i) {
            if (!field(i).empty()) { m_record.set(ff10_column(m_header.kind, names[i]), field(i)); }
        }
        if (const auto county = parse_fips(field(0))) { m_record.set(m_record.layout().region, county->text()); }
        // Efficiency, effectiveness and penetration, in percent, become one reduction.
        const std::size_t first = point ? 24 : 9;
        const auto percent = [&](std::size_t i, double blank) { return parse_number(field(i)).value_or(blank); };
        const double reduction =
            percent(first, 0) * percent(first + 1, 100) * (point ? 100 : percent(first + 2, 100)) / 1e4;
        if (reduction > 0) { m_record.set(m_record.layout().percent_reduction, reduction); }
    }

    const InventoryHeader& m_header;
    bool m_is_foreign;
    bool m_has_read_line = false;
    Ff10Record m_record;
};

}  // namespace

bool is_smoke_inventory(const fs::path& file) {
    const std::string start = upper(first_text(file));
    return trim(start).starts_with('#') &&
           (contains(start, "#FORMAT") || contains(start, "#ORL") || start.starts_with("#LIST"));
}

std::vector<fs::path> inventory_files(const fs::path& file) {
    if (!upper(first_text(file)).starts_with("#LIST")) { return {file}; }
    std::vector<fs::path> files;
    for_each_line(file, [&](std::string_view line, std::size_t number) {
        line = trim(line);
        if (line.empty() || line.starts_with('#')) { return; }
        // SMOKE looks from the working directory; a list that was moved with its files still names them.
        const fs::path beside = file.parent_path() / line;
        files.push_back(is_input_there(beside) || !fs::exists(line) ? beside : fs::path{line});
        if (!fs::exists(files.back())) {
            throw InputError{Place::at_line(file.string(), number), fmt::format("there is no file {}", in_quotes(line)),
                             "Check the path."};
        }
    });
    return files;
}

void InventoryBlock::for_each_row(const std::function<void(Ff10Record&)>& use) const {
    RowReader reader{header};
    std::size_t number = first_line;
    for (std::string_view rest = lines; !rest.empty(); ++number) {
        const std::size_t end = rest.find('\n');
        if (Ff10Record* row = reader.read(rest.substr(0, end), number)) { use(*row); }
        rest.remove_prefix(end + 1);
    }
}

std::vector<InventoryHeader> read_inventory_headers(const fs::path& file) {
    std::vector<InventoryHeader> headers;
    const std::function<void(const InventoryHeader&)> start = [&](const InventoryHeader& header) {
        headers.push_back(header);
    };
    const std::function<void(InventoryBlock)> ignore = [](const InventoryBlock&) {};
    for (const auto& part : inventory_files(file)) {
        BlockCutter cutter{part, start, ignore};
        const std::size_t before = headers.size();
        for_each_line_while(part, [&](std::string_view line, std::size_t number) {
            cutter.read_line(line, number);
            return headers.size() == before;
        });
        cutter.finish();
    }
    return headers;
}

void InventoryFile::for_each_row(const std::function<void(Ff10Record&)>& use_prepared) const {
    const std::function<void(Ff10Record&)> use = [&](Ff10Record& row) {
        if (prepare) { prepare(row); }
        use_prepared(row);
    };
    const std::function<void(const InventoryHeader&)> ignore = [](const InventoryHeader&) {};
    if (!text) { return read_inventory(name, ignore, use); }
    const std::function<void(InventoryBlock)> use_block = [&](const InventoryBlock& block) { block.for_each_row(use); };
    BlockCutter cutter{name, ignore, use_block};
    for_each_line_while(text->open(), name.string(), [&](std::string_view line, std::size_t number) {
        cutter.read_line(line, number);
        return true;
    });
    cutter.finish();
}

void read_inventory_blocks(const fs::path& file, const std::function<void(const InventoryHeader&)>& start,
                           const std::function<void(InventoryBlock)>& use) {
    for (const auto& part : inventory_files(file)) {
        BlockCutter cutter{part, start, use};
        for_each_line(part, [&](std::string_view line, std::size_t number) { cutter.read_line(line, number); });
        cutter.finish();
    }
}

void read_inventory(const fs::path& file, const std::function<void(const InventoryHeader&)>& start,
                    const std::function<void(Ff10Record&)>& use) {
    read_inventory_blocks(file, start, [&](const InventoryBlock& block) { block.for_each_row(use); });
}

}  // namespace wellgrid
