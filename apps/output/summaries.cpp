// Totals by county, state, category and owner, as CSV and as one workbook.
#include <fmt/core.h>
#include <xlsxwriter.h>

#include <set>
#include <utility>

#include "inventories/pollutants.hpp"
#include "output/summaries.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

struct Summary {
    std::string name;
    std::vector<std::string> columns;
    std::map<std::vector<std::string>, std::vector<double>> rows;  // keys → tons of each pollutant
};

std::vector<Pollutant> pollutants_in(const Inventory& inventory) {
    std::set<std::string_view> present;
    for (const auto& row : inventory) { present.insert(row.pollutant); }
    std::vector<Pollutant> pollutants;
    for (const auto& code : in_usual_order(present)) { pollutants.push_back(pollutant_named(code)); }
    return pollutants;
}

std::vector<Summary> summaries_of(const Inventory& inventory, const std::vector<Pollutant>& pollutants) {
    Summary finest{"by_county_owner_category", {"county", "name", "owner", "tribal", "category", "scc"}};
    std::map<std::string_view, std::size_t> column_of;
    for (const auto& pollutant : pollutants) { column_of.emplace(pollutant.code, column_of.size()); }
    const Emission* previous = nullptr;
    std::vector<double>* tons = nullptr;
    for (const auto& e : inventory) {
        const auto key = [](const Emission& row) {
            return std::tie(row.county, row.owner, row.tribal, row.category, row.scc);
        };
        if (previous == nullptr || key(*previous) != key(e)) {
            tons = &finest.rows
                        .try_emplace({e.county.text(), county_name(e.county), e.owner.empty() ? "not stated" : e.owner,
                                      e.tribal ? "yes" : "no", e.category, e.scc},
                                     pollutants.size())
                        .first->second;
        }
        previous = &e;
        (*tons)[column_of[e.pollutant]] += e.tons;
    }
    std::vector<Summary> all{{"by_state", {"state"}},
                             {"by_county", {"county", "name"}},
                             {"by_category", {"category", "scc"}},
                             {"by_owner", {"owner", "tribal"}}};
    for (const auto& [key, values] : finest.rows) {
        const std::array<std::vector<std::string>, 4> keys{
            {{state_abbreviation(parse_fips(key[0]).value_or(Fips{}).state())},
             {key[0], key[1]},
             {key[4], key[5]},
             {key[2], key[3]}}};
        for (std::size_t i = 0; i < keys.size(); ++i) {
            auto& sums = all[i].rows.try_emplace(keys.at(i), values.size()).first->second;
            std::transform(sums.begin(), sums.end(), values.begin(), sums.begin(), std::plus{});
        }
    }
    all.push_back(std::move(finest));
    return all;
}

std::string csv_of(const Summary& summary, const std::vector<Pollutant>& pollutants) {
    std::string text = join(summary.columns, ",");
    for (const auto& pollutant : pollutants) {
        text += ',' + (all_digits(pollutant.code) ? csv_text(pollutant.name) : pollutant.code);
    }
    for (const auto& [keys, tons] : summary.rows) {
        for (const auto& key : keys) { text += (&key == keys.data() ? '\n' : ',') + csv_text(key); }
        for (const double value : tons) {
            text += ',';
            append_number(text, value);
        }
    }
    return text + '\n';
}

class Workbook {
public:
    Workbook(const std::filesystem::path& file, std::string title)
        : m_folder{file.parent_path().string()}, m_title{std::move(title)} {
        lxw_workbook_options options{};
        options.tmpdir = m_folder.data();
        m_book = workbook_new_opt(file.c_str(), &options);
        lxw_doc_properties properties{};
        properties.created = 946684800;  // a fixed day, so that the same inputs give the same bytes
        workbook_set_properties(m_book, &properties);
        for (lxw_format** format : {&m_bold, &m_head, &m_number, &m_total}) { *format = workbook_add_format(m_book); }
        for (lxw_format* format : {m_bold, m_head, m_total}) { format_set_bold(format); }
        for (lxw_format* format : {m_number, m_total}) { format_set_num_format(format, "#,##0.0;-#,##0.0;\"\""); }
        format_set_bg_color(m_head, 0xDDE6EE);
        format_set_bottom(m_head, LXW_BORDER_THIN);
        format_set_top(m_total, LXW_BORDER_THIN);
    }
    Workbook(const Workbook&) = delete;
    Workbook& operator=(const Workbook&) = delete;
    ~Workbook() {
        if (m_book != nullptr) { lxw_workbook_free(m_book); }
    }

    void add(const Summary& summary, const std::vector<Pollutant>& pollutants) {
        constexpr lxw_row_t header = 2;
        std::string name = summary.name;
        std::replace(name.begin(), name.end(), '_', ' ');
        lxw_worksheet* sheet = workbook_add_worksheet(m_book, name.c_str());
        const auto keys = static_cast<lxw_col_t>(summary.columns.size());
        const auto last = static_cast<lxw_col_t>(keys + pollutants.size() - 1);
        worksheet_write_string(sheet, 0, 0, fmt::format("Short tons a year, {}: {}", name, m_title).c_str(), m_bold);
        for (lxw_col_t c = 0; c <= last; ++c) {
            worksheet_write_string(sheet, header, c,
                                   (c < keys ? summary.columns[c] : pollutants[c - keys].name).c_str(), m_head);
            worksheet_set_column(sheet, c, c,
                                 c < keys && has(std::array{"name", "category", "owner"}, summary.columns[c]) ? 30 : 14,
                                 nullptr);
        }
        lxw_row_t row = header;
        std::vector<double> totals(pollutants.size());
        for (const auto& [texts, tons] : summary.rows) {
            ++row;
            for (lxw_col_t c = 0; c < keys; ++c) { worksheet_write_string(sheet, row, c, texts[c].c_str(), nullptr); }
            for (lxw_col_t c = keys; c <= last; ++c) {
                if (tons[c - keys] != 0) { worksheet_write_number(sheet, row, c, tons[c - keys], m_number); }
                totals[c - keys] += tons[c - keys];
            }
        }
        worksheet_autofilter(sheet, header, 0, row, last);
        worksheet_freeze_panes(sheet, header + 1, keys);
        for (lxw_col_t c = 0; c < keys; ++c) {
            worksheet_write_string(sheet, row + 2, c, c == 0 ? "total" : "", m_total);
        }
        for (lxw_col_t c = keys; c <= last; ++c) {
            worksheet_write_number(sheet, row + 2, c, totals[c - keys], m_total);
        }
    }

    bool close() { return workbook_close(std::exchange(m_book, nullptr)) == LXW_NO_ERROR; }

private:
    std::string m_folder;
    std::string m_title;
    lxw_workbook* m_book = nullptr;
    lxw_format* m_bold = nullptr;
    lxw_format* m_head = nullptr;
    lxw_format* m_number = nullptr;
    lxw_format* m_total = nullptr;
};

}  // namespace

void write_summaries(const Emissions& emissions, int year, OutputFolder& output) {
    const Inventory inventory = emissions.all();
    const auto pollutants = pollutants_in(inventory);
    if (pollutants.empty()) { return; }
    Workbook workbook{output.stage("summaries/summary.xlsx"), fmt::format("{}, {}", year, emissions.methods())};
    for (const auto& summary : summaries_of(inventory, pollutants)) {
        output.write(fmt::format("summaries/{}.csv", summary.name), csv_of(summary, pollutants));
        workbook.add(summary, pollutants);
    }
    if (!workbook.close()) {
        throw InputError{Place{(output.path() / "summaries/summary.xlsx").string()}, "cannot write here",
                         "Check the folder's free space."};
    }
}

}  // namespace wellgrid
