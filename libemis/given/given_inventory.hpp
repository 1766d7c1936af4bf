#pragma once

#include <limits>

#include "files/held_text.hpp"
#include "inventories/inventory_files.hpp"
#include "inventories/months.hpp"
#include "inventories/source_rows.hpp"
#include "wellgrid/string_pool.hpp"

namespace wellgrid {

/// What a row says of the land that its source is on.
enum class Land : std::uint8_t { unstated, tribal, not_tribal };

/// The numbers of one row. A national inventory has a million, so its texts are numbers in GivenInventory::labels.
struct GivenRow {
    static constexpr std::uint32_t not_in_text = std::numeric_limits<std::uint32_t>::max();

    Fips county;
    std::uint32_t scc = 0;
    std::uint32_t pollutant = 0;
    std::uint32_t owner = 0;
    double tons = 0;
    std::uint32_t months = 0;  ///< in GivenInventory::profiles; 0 if the row has none
    /// How many rows stand before it in the text. A sum of other pollutants is not in the text, since SMOKE takes none.
    std::uint32_t place_in_text = not_in_text;
    std::uint32_t line = 0;
    std::uint32_t subkey = 0;  ///< the tribal code, tract, shape and type of emission, which tell a source's rows apart
    std::uint16_t file = 0;    ///< in GivenInventory::files
    Land land = Land::unstated;
    bool is_of_facility = false;  ///< it was a point source's row, and had no position
};

/// One of the files that tons were given in.
struct GivenFile {
    std::string name;
    InventoryKind kind = InventoryKind::nonpoint;
    int year = 0;                       ///< 0 if it states none
    std::vector<std::string> comments;  ///< of its header
    std::filesystem::path list;         ///< the #LIST that names it; empty if there is none
};

/// Someone else's county sources, which pass through a job as they are.
struct GivenInventory {
    std::vector<GivenFile> files;
    StringPool labels{""};
    std::vector<GivenRow> rows;              ///< in the order of county, SCC and pollutant
    std::vector<Months> profiles{Months{}};  ///< shares of the year
    /// The rows as FF10, in the order of their files and with no header. It begins and ends in the US.
    HeldText text;

    [[nodiscard]] Place place_of(const GivenRow& row) const;
    /// The text under a header, for whatever reads FF10 files.
    [[nodiscard]] InventoryFile as_file(const std::filesystem::path& name, int year) const;
};

/// Calls `use` with the rows of each county and SCC in turn.
void for_each_source(const GivenInventory& given, const std::function<void(std::span<const GivenRow>)>& use);

/// One row for each county, SCC and pollutant, as `smoke_sources` gives them, of the given and the `estimated` sources
/// together. A given row of 0 tons is kept.
SourceRows with_given_sources(const SourceRows& estimated, const GivenInventory& given);

/// A part of each row: `shares` has a value from 0 to 1 for each of `given.rows`. A row whose share is 0 is left out,
/// and one whose share is 1 stays as it is.
GivenInventory part_of(const GivenInventory& given, const std::vector<double>& shares);

}  // namespace wellgrid
