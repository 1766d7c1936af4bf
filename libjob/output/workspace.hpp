#pragma once

#include "files/input_log.hpp"
#include "files/output_folder.hpp"
#include "keys/options.hpp"
#include "wellgrid/wells.hpp"

namespace wellgrid {

/// An output folder with its manifest: what was read, with which settings, and what was written.
class Workspace {
public:
    explicit Workspace(const Request& request);

    OutputFolder& output() { return m_output; }
    /// Says so, and returns true, if the last run had these settings and inputs, and its files are whole.
    bool is_up_to_date(Console& console);
    /// The version, the settings and the inputs so far, as JSON.
    std::string provenance();
    /// `wells` says how each table was read. Results that are not `complete` are never up to date. Returns a line for
    /// the summary.
    std::string commit(const WellSet* wells = nullptr, bool complete = true);

private:
    const Request& m_request;
    OutputFolder m_output;
};

}  // namespace wellgrid
