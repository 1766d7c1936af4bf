#pragma once

#include "wellgrid/packets.hpp"

// SMOKE's own form of the packets.
namespace wellgrid {

/// It has no key but a pollutant, if that. Cntlmat misreads such a row, and may crash on it.
bool names_no_source(const PacketRecord& record);

/// Empty if a record has no GCNTL form. Whether SMOKE's matching gives the same result depends on the inventory.
std::optional<std::string> gcntl_text(const Packets& packets, int base_year, int future_year);
Packets parse_gcntl(std::string_view text, const std::string& file, int base_year, std::vector<std::string>& warnings);

}  // namespace wellgrid
