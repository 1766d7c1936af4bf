#include "packets/packet_cells.hpp"

#include <fmt/core.h>

#include "inventories/smoke_text.hpp"
#include "inventories/table_cells.hpp"
#include "values/text.hpp"

namespace wellgrid {

std::string key_text(std::string_view cell) {
    cell = cell == "-9.0" ? "" : whole_code(cell);
    return means_any(cell) ? "" : std::string{cell};
}

std::string region_text(std::string_view cell, const Place& at) {
    if (key_text(cell).empty()) { return {}; }
    const auto code = whole_number(key_text(cell));
    if (!code || *code > 999999) {
        throw InputError{at, fmt::format("{} is not a county or a state", in_quotes(cell)),
                         "Give five digits, or a state's two."};
    }
    return fmt::format("{:05}", *code < 100 ? *code * 1000 : *code);
}

double checked_value(double value, PacketKind kind, const Place& at) {
    if (value < 0) {
        throw InputError{
            at, fmt::format("{} is negative", plain_number(value)),
            kind == PacketKind::projection ? "A factor multiplies: 0.8 is a fall of 20 %." : "Give zero or more."};
    }
    if (kind == PacketKind::control && value > 100) {
        throw InputError{at, fmt::format("{} is more than 100 percent", plain_number(value)),
                         "Give a percent from 0 to 100."};
    }
    return value;
}

}  // namespace wellgrid
