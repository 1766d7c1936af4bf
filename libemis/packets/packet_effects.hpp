#pragma once

#include "wellgrid/packets.hpp"

// What one record does to one source.
namespace wellgrid {

bool has_months(const Ff10Record& source);

/// The tons of the year, then of each month.
using SpanTons = std::array<double, 13>;
SpanTons span_tons(const Ff10Record& source);

/// Any kind but a closure. `year` gives an allowable its days.
void apply_record(const PacketRecord& record, PacketKind kind, int year, Ff10Record& source);
/// Changes a source in the proportion that a record of this kind changed another.
void change_alike(const SpanTons& before, const SpanTons& after, PacketKind kind, Ff10Record& source);

}  // namespace wellgrid
