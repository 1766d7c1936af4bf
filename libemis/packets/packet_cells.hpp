#pragma once

#include "wellgrid/packets.hpp"

// The cells that CoST's packets and GCNTL share.
namespace wellgrid {

/// Empty for a cell that matches anything.
std::string key_text(std::string_view cell);
/// As PacketRecord::region has it.
std::string region_text(std::string_view cell, const Place& at);
/// Throws InputError for a value that this kind of packet cannot have.
double checked_value(double value, PacketKind kind, const Place& at);

}  // namespace wellgrid
