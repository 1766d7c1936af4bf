#pragma once

#include "wellgrid/packets.hpp"

// SMOKE's own form of the packets.
namespace wellgrid {

/// Cntlmat passes over such a row, and may crash on it.
bool has_only_pollutant(const PacketRecord& record);

/// Empty if a record has no GCNTL form. Whether SMOKE's matching gives the same result depends on the inventory.
std::optional<std::string> gcntl_text(const Packets& packets, int base_year, int future_year);
Packets parse_gcntl(std::string_view text, const std::string& file, int base_year, std::vector<std::string>& warnings);

}  // namespace wellgrid
