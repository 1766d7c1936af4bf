#pragma once

#include <map>

#include "wellgrid/regions.hpp"

namespace wellgrid {

/// EPA's shapefile catalog, and the files that its names may stand for.
struct EpaCatalog {
    std::filesystem::path file;
    std::filesystem::path shapefile_folder;
    std::map<std::string, LayerSource> entries;               ///< by table name; the files have no extension
    std::multimap<std::string, std::filesystem::path> found;  ///< the layers in its folders, by table name
};

EpaCatalog read_epa_catalog(const std::filesystem::path& file, const std::filesystem::path& shapefile_folder);

/// The catalog need not list the layer, and need not be right about its folder. Its coordinate system serves only a
/// layer that states none. Empty if there is no such layer; throws InputError if several could be meant.
std::optional<LayerSource> find_layer(const std::string& name, const EpaCatalog& catalog);

/// `+a=6370000.0,+b=6370000.0`, `proj=lcc,+lat_1=33` or a word such as LATLON or D_Sphere_EMEP, as PROJ's terms.
std::string proj_terms_of(std::string_view cell);

}  // namespace wellgrid
