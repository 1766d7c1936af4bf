#pragma once

#include <algorithm>
#include <cmath>

#include "forecasts/forecasts.hpp"
#include "inventories/record_copy.hpp"
#include "packets/gcntl.hpp"

namespace wellgrid {

/// Runs each source through the GCNTL as SMOKE would match it, to see whether that gives the same tons.
class GcntlTrial {
public:
    GcntlTrial(const Forecast& forecast, Years years) {
        const auto is_built = [](const PacketRecord& record) { return record.place.file.empty(); };
        const auto& projections = forecast.packets[PacketKind::projection];
        if (std::none_of(projections.begin(), projections.end(), is_built) || !forecast.to_base_year.empty() ||
            !forecast.added.empty()) {
            return;
        }
        m_text = gcntl_text(forecast.packets, years.base, years.future);
        for (const auto& records : forecast.packets.records) {
            if (const auto bare = std::find_if(records.begin(), records.end(), names_no_source);
                bare != records.end()) {
                m_note = "No GCNTL is written: SMOKE misreads a record with no region or SCC, as at " +
                         bare->place.text() + ".\n";
            }
        }
        std::vector<std::string> ignored;
        if (m_text) {
            m_engine =
                std::make_unique<PacketEngine>(parse_gcntl(*m_text, "GCNTL", years.base, ignored), Date{}, Date{});
            m_engine->leave_haps();
        }
    }

    void before(const Ff10Record& source) {
        if (!m_text) { return; }
        RecordCopy copy{source};
        m_engine->apply(copy.record);
        m_expected = annual_tons(copy.record);
    }

    void after(double tons) {
        if (std::abs(tons - m_expected) > 1e-8 * std::abs(tons)) { m_text.reset(); }
    }

    [[nodiscard]] const std::optional<std::string>& text() const { return m_text; }
    /// Why there is none, where the user can mend that.
    [[nodiscard]] const std::string& note() const { return m_note; }

private:
    std::string m_note;
    std::optional<std::string> m_text;
    std::unique_ptr<PacketEngine> m_engine;
    double m_expected = 0;
};

}  // namespace wellgrid
