#pragma once

#include "wellgrid/inventory.hpp"

namespace wellgrid {

/// A county's tons of one SCC and pollutant, which is all that SMOKE knows of an Emission. It takes half the memory.
struct SourceRow {
    Fips county;
    std::string scc;
    std::string pollutant;
    double tons = 0;
};

/// In the order of county, SCC and pollutant, each once.
using SourceRows = std::vector<SourceRow>;

inline SourceRow source_row_of(const Emission& row) { return {row.county, row.scc, row.pollutant, row.tons}; }
inline Emission emission_of(const SourceRow& row) { return {row.county, row.scc, row.pollutant, row.tons}; }

/// `sources` are from `smoke_sources`.
SourceRows source_rows_of(const Inventory& sources);

/// The rows of `ff10_nonpoint`, without its header.
std::string nonpoint_rows(const SourceRows& sources, int year);

}  // namespace wellgrid
