// Workbooks and GIS layers become delimited text, so that one splitter serves every format.
#include <fmt/core.h>

#include "tables/delimited.hpp"
#include "tables/gdal.hpp"
#include "tables/plain_workbook.hpp"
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
Table sheet_table(OGRLayerH sheet, const std::string& name) {
    auto text = std::make_shared<std::string>();
    while (const Feature feature = next_feature(sheet, name)) {
        append_row(*text, feature.get(), false);
        if (text->size() > limits::workbook_bytes) { refuse_unpacked_size(name, limits::workbook_bytes); }
    }
    Table table = delimited_table([text] { return bytes_in_memory(text); }, name, ',');
    table.encoding.clear();
    table.delimiter = 0;
    return table;
}

Table layer_table(const Member& member, OGRLayerH layer, int number, const std::string& name) {
    Table table{.name = name, .has_geometry = OGR_L_GetGeomType(layer) != wkbNone, .crs = crs_of(layer)};
    table.open = [member, number, name] { return std::make_unique<LayerReader>(member, number, name); };
    take_sample(table);
    return table;
}

void add_gdal_tables(const Member& member, std::vector<Table>& tables) {
    const PlainWorkbook plain{member};
    const GdalScope scope;
    const Dataset dataset = open_dataset(plain.member());
    const std::string format = GDALGetDriverShortName(GDALGetDatasetDriver(dataset.get()));
    const bool workbook = format == "XLSX" || format == "XLS" || format == "ODS";
    const int layers = GDALDatasetGetLayerCount(dataset.get());
    for (int number = 0; number < layers; ++number) {
        OGRLayerH layer = GDALDatasetGetLayer(dataset.get(), number);
        const std::string sheet = OGR_L_GetName(layer);
        const std::string name = layers > 1 ? fmt::format("{} [{}]", member.name, sheet) : member.name;
        tables.push_back(workbook ? sheet_table(layer, name) : layer_table(member, layer, number, name));
        tables.back().file = member.name;
        tables.back().sheet = sheet;
        tables.back().format = format;
    }
}

}  // namespace

std::vector<Table> open_tables(const std::filesystem::path& file) {
    std::vector<Table> tables;
    for (const Member& member : members_of(file)) {
        const std::size_t first = tables.size();
        if (member.is_text) {
            tables.push_back(delimited_table([member] { return open_bytes(member); }, member.name));
        } else {
            add_gdal_tables(member, tables);
        }
        for (std::size_t i = first; i < tables.size(); ++i) { tables[i].in_archive = member.is_one_of_many; }
    }
    if (tables.empty()) { throw InputError{Place{file.string()}, "the file holds no table", "Check the file."}; }
    return tables;
}

}  // namespace wellgrid
