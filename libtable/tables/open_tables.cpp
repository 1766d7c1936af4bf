// Workbooks and GIS layers become delimited text, so that one splitter serves every format.
#include "tables/open_tables.hpp"

#include <fmt/core.h>

#include "files/gdal.hpp"
#include "files/members.hpp"
#include "tables/delimited.hpp"
#include "tables/formats.hpp"
#include "tables/plain_workbook.hpp"
#include "tables/xlsx.hpp"
#include "tables/xml_table.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// A point itself; a line's first vertex, where a wellbore starts; the middle of anything else.
std::string position_cells(OGRGeometryH geometry) {
    while (geometry != nullptr && OGR_G_GetDimension(geometry) < 2 && OGR_G_GetGeometryCount(geometry) > 0) {
        geometry = OGR_G_GetGeometryRef(geometry, 0);
    }
    if (geometry == nullptr || OGR_G_IsEmpty(geometry) != 0) { return ","; }
    if (OGR_G_GetDimension(geometry) < 2) {
        return fmt::format("{},{}", OGR_G_GetX(geometry, 0), OGR_G_GetY(geometry, 0));
    }
    OGREnvelope box;
    OGR_G_GetEnvelope(geometry, &box);
    return fmt::format("{},{}", (box.MinX + box.MaxX) / 2, (box.MinY + box.MaxY) / 2);
}

void append_row(std::string& text, OGRFeatureH feature, bool with_position) {
    for (int field = 0, fields = OGR_F_GetFieldCount(feature); field < fields; ++field) {
        text += csv_cell(field_text(feature, field));
        text += ',';
    }
    if (with_position) { text += position_cells(OGR_F_GetGeometryRef(feature)) + ','; }
    if (text.ends_with(',')) { text.pop_back(); }
    text += '\n';
}

class LayerReader final : public BlockReader {
public:
    LayerReader(const Member& member, int layer, std::string name) : m_name{std::move(name)} {
        const GdalScope scope;
        m_dataset = open_dataset(member);
        m_layer = GDALDatasetGetLayer(m_dataset.get(), layer);
    }

    bool next(Block& block) override {
        const GdalScope scope;
        block = {{}, m_next_row, ',', m_name};
        const bool with_position = OGR_L_GetGeomType(m_layer) != wkbNone;
        if (m_next_row == 1) {
            OGRFeatureDefnH fields = OGR_L_GetLayerDefn(m_layer);
            std::vector<std::string> names;
            for (int i = 0; i < OGR_FD_GetFieldCount(fields); ++i) {
                names.push_back(csv_cell(OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, i))));
            }
            if (with_position) { names.insert(names.end(), {"geometry x", "geometry y"}); }
            block.text = join(names, ",") + '\n';
            repair_utf8(block.text, 0);
            ++m_next_row;
        }
        for (; !m_ended && block.text.size() < (1U << 17U); ++m_next_row) {
            const Feature feature = next_feature(m_layer, m_name);
            m_ended = !feature;
            if (feature) { append_row(block.text, feature.get(), with_position); }
        }
        return !block.text.empty();
    }

private:
    std::string m_name;
    Dataset m_dataset;
    OGRLayerH m_layer = nullptr;
    std::size_t m_next_row = 1;
    bool m_ended = false;
};

/// GDAL holds a whole sheet in memory; its text takes a tenth of that, and the workbook can be closed.
std::string sheet_text(OGRLayerH sheet, const std::string& name) {
    std::string text;
    while (const Feature feature = next_feature(sheet, name)) {
        append_row(text, feature.get(), false);
        if (text.size() > limits::workbook_bytes) { refuse_unpacked_size(name, limits::workbook_bytes); }
    }
    return text;
}

Table sheet_table(std::string text, const std::string& name) {
    Table table = delimited_table(
        [kept = std::make_shared<const std::string>(std::move(text))] { return bytes_in_memory(kept); }, name, ',');
    table.encoding.clear();
    table.delimiter = 0;
    return table;
}

std::string name_in(const Member& member, const std::string& sheet, std::size_t sheets) {
    return sheets > 1 ? fmt::format("{} [{}]", member.name, sheet) : member.name;
}

std::vector<Table> xlsx_tables(const Member& member) {
    WorkbookText workbook = read_xlsx(member);
    std::vector<Table> tables;
    for (SheetText& sheet : workbook.sheets) {
        Table& table = tables.emplace_back(
            sheet_table(std::move(sheet.text), name_in(member, sheet.name, workbook.sheets.size())));
        table.file = member.name;
        table.sheet = sheet.name;
        table.format = "XLSX";
        table.dates_from_1904 = workbook.dates_from_1904;
    }
    return tables;
}

Table layer_table(const Member& member, OGRLayerH layer, int number, const std::string& name) {
    Table table{.name = name, .has_geometry = OGR_L_GetGeomType(layer) != wkbNone, .crs = crs_of(layer)};
    table.open = [member, number, name] { return std::make_unique<LayerReader>(member, number, name); };
    take_sample(table);
    return table;
}

std::vector<Table> gdal_tables(const Member& member) {
    std::vector<Table> tables;
    const PlainWorkbook plain{member};
    const GdalScope scope;
    const Dataset dataset = open_dataset(plain.member());
    const std::string format = GDALGetDriverShortName(GDALGetDatasetDriver(dataset.get()));
    const bool workbook = format == "XLS" || format == "ODS";
    const int layers = GDALDatasetGetLayerCount(dataset.get());
    for (int number = 0; number < layers; ++number) {
        OGRLayerH layer = GDALDatasetGetLayer(dataset.get(), number);
        const std::string sheet = OGR_L_GetName(layer);
        const std::string name = name_in(member, sheet, static_cast<std::size_t>(layers));
        tables.push_back(workbook ? sheet_table(sheet_text(layer, name), name)
                                  : layer_table(member, layer, number, name));
        tables.back().file = member.name;
        tables.back().sheet = sheet;
        tables.back().format = format;
    }
    return tables;
}

std::vector<Table> tables_of(const Member& member, const FormatFound& found, const TableHints& hints) {
    std::vector<Table> tables;
    const OpenBytes open = [member] { return open_bytes(member); };
    if (found.format == Format::unread) { throw InputError{Place{member.name}, found.problem, found.mend}; }
    if (found.format == Format::gdal) { return is_xlsx(member) ? xlsx_tables(member) : gdal_tables(member); }
    if (found.format == Format::xml) {
        const auto more = hints.more_xml_fields.find(member.name);
        tables.push_back(more == hints.more_xml_fields.end() ? xml_table(open, member.name, hints.xml)
                                                             : xml_table(open, member.name, hints.xml, more->second));
    }
    for (std::size_t i = 0; found.format == Format::text && i < hints.fixed_widths.size(); ++i) {
        if (!hints.is_of_shape(i, member.name, found.first_text)) { continue; }
        tables.push_back(fixed_width_table(open, member.name, hints.fixed_widths[i]));
        tables.back().fixed_width = i + 1;
    }
    if (tables.empty()) { tables.push_back(delimited_table(open, member.name)); }
    for (Table& table : tables) { table.bytes = unpacked_size(member); }
    return tables;
}

Table unread_table(const Member& member, std::string why, bool may_hold_data) {
    return {.name = member.name,
            .file = member.name,
            .in_archive = true,
            .why_unread = std::move(why),
            .may_hold_data = may_hold_data};
}

/// Text is given as a table, for the caller to judge by its header. Nothing else is read under such a name.
Table unusual_table(const Member& member) {
    const std::string name = lower(member.name);
    const auto ends_like = [&](std::initializer_list<const char*> endings) {
        return std::any_of(endings.begin(), endings.end(), [&](const char* ending) { return name.ends_with(ending); });
    };
    if (ends_like({".bak", ".old", ".orig", ".tmp", "~"})) {
        return unread_table(member, "it is named like a backup", false);
    }
    if (ends_like({".part", ".crdownload"})) {
        return unread_table(member, "it is named like a broken download", true);
    }
    try {
        // It is no input until its rows are read. It may be the log of this very run, which goes on changing.
        const auto opened = std::make_shared<Member>(member);
        opened->is_copy = true;
        const FormatFound found = format_of(*opened);
        if (found.format == Format::unread) {
            return unread_table(member, found.problem, !found.is_for_reading && !ends_like({".htm", ".html"}));
        }
        if (!is_plain_text(*opened)) {
            return unread_table(member, "it is no table in a format that is read",
                                ends_like({".tgz", ".z", ".kmz", ".xlsb", ".sqlite", ".db", ".parquet", ".geojsonl"}));
        }
        Table table = delimited_table([opened] { return open_bytes(*opened); }, member.name);
        opened->is_copy = false;
        table.in_archive = table.is_unusual = true;
        return table;
    } catch (const InputError& error) { return unread_table(member, error.problem(), false); }
}

/// JSON that only describes a download, or that holds records without being a layer.
bool is_other_json(const Member& member, const FormatFound& found) {
    return member.is_one_of_many && lower(member.name).ends_with(".json") &&
           !contains(lower(found.first_text), "\"feature");
}

}  // namespace

std::vector<Table> open_tables(const std::filesystem::path& file, const TableHints& hints) {
    std::vector<Table> tables;
    std::exception_ptr first_unread;
    bool any_read = false;
    for (const Member& member : data_members_of(file)) {
        if (member.is_unusual) {
            tables.push_back(unusual_table(member));
            continue;
        }
        const FormatFound found = format_of(member);
        try {
            for (Table& table : tables_of(member, found, hints)) {
                table.in_archive = member.is_one_of_many;
                tables.push_back(std::move(table));
                any_read = true;
            }
        } catch (const InputError& error) {
            const bool is_json = is_other_json(member, found);
            if (found.format != Format::unread && found.format != Format::xml && !is_json) { throw; }
            first_unread = first_unread ? first_unread : std::current_exception();
            const std::string text = lower(found.first_text);
            tables.push_back(is_json ? unread_table(member, "it is JSON, but no GIS layer",
                                                    contains(text, "\"api") || contains(text, "\"oil"))
                                     : unread_table(member, error.problem(), true));
        }
    }
    if (!any_read && first_unread) { std::rethrow_exception(first_unread); }
    if (tables.empty()) { throw InputError{Place{file.string()}, "the file holds no table", "Check the file."}; }
    return tables;
}

std::vector<Table> open_tables(const std::filesystem::path& file) {
    auto tables = open_tables(file, {});
    std::erase_if(tables, [](const Table& table) { return !table.why_unread.empty() || table.is_unusual; });
    return tables;
}

}  // namespace wellgrid
