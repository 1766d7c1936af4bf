#pragma once

#include <array>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "wellgrid/ff10.hpp"
#include "wellgrid/values.hpp"

namespace wellgrid {

/// In the order in which they are applied.
enum class PacketKind : std::uint8_t { closure, projection, control, allowable };
inline constexpr std::array<PacketKind, 4> packet_kinds{PacketKind::closure, PacketKind::projection,
                                                        PacketKind::control, PacketKind::allowable};
std::string_view name_of(PacketKind kind);

/// A value for the year, and for any month that has its own.
struct YearValues {
    std::optional<double> annual;
    std::map<int, double> monthly;  ///< by month, from 1

    [[nodiscard]] std::optional<double> in_month(int month) const {
        return monthly.contains(month) ? monthly.at(month) : annual;
    }
    [[nodiscard]] bool empty() const { return !annual && monthly.empty(); }
};

/// One record of a CoST packet. An empty key matches anything.
struct PacketRecord {
    std::string region;  ///< a county's five digits, or a state's two and 000
    std::string facility;
    std::string unit;
    std::string release_point;
    std::string process;
    std::string scc;
    std::string pollutant;
    std::string mact;
    std::string naics;
    std::string sic;
    YearValues values;       ///< a projection's factor, a control's percent, an allowable's cap in tons a day
    YearValues replacement;  ///< an allowable's tons a day, in place of the source's
    Date date;               ///< of closure or compliance
    bool applied = true;
    bool replaces_control = false;
    bool from_gcntl = false;  ///< it is matched in SMOKE's order, not CoST's
    std::string comment;
    Place place;
    std::string country;  ///< as COUNTRY_CD gives it; blank for any
};

struct Packets {
    std::array<std::vector<PacketRecord>, 4> records;

    std::vector<PacketRecord>& operator[](PacketKind kind) { return records.at(static_cast<std::size_t>(kind)); }
    const std::vector<PacketRecord>& operator[](PacketKind kind) const {
        return records.at(static_cast<std::size_t>(kind));
    }
};

/// Reads a CoST extended packet, or the packet of this kind in a GCNTL. What the user should know goes to `warnings`.
std::vector<PacketRecord> read_packet(const std::filesystem::path& file, PacketKind kind, int base_year,
                                      std::vector<std::string>& warnings);
std::string packet_csv(const std::vector<PacketRecord>& records, PacketKind kind);

/// Applies packets as CoST does: of each kind, the one best-ranked record that matches a source. Caps and replacements
/// are ranked apart. Unlike CoST, a control or an allowable for VOC also acts on the HAPs within it.
class PacketEngine {
public:
    struct Change {
        std::size_t sources = 0;
        double before = 0;  ///< tons
        double after = 0;
    };
    /// What a record did, by pollutant. Empty if it was the best match for nothing.
    using Effect = std::map<std::string, Change, std::less<>>;

    /// A record counts if its date is before its cutoff, whose year also gives an allowable its days. Throws InputError
    /// for records that have the same key.
    PacketEngine(Packets packets, Date closure_cutoff, Date control_cutoff);
    PacketEngine(const PacketEngine&) = delete;
    PacketEngine& operator=(const PacketEngine&) = delete;
    ~PacketEngine();

    /// Whether any control or allowable is for VOC alone. If so, give `foresee` every source before `apply`: a HAP then
    /// changes in the proportion that its source's VOC does. Otherwise it takes only the percent of VOC's control.
    [[nodiscard]] bool limits_voc() const;
    void foresee(const Ff10Record& source, PacketKind first = PacketKind::projection);
    /// From now on a record for VOC leaves the HAPs alone, as in CoST and SMOKE.
    void leave_haps();

    /// Changes the record in place, by the packets from `first` on. False if the source is closed.
    bool apply(Ff10Record& source, PacketKind first = PacketKind::closure);

    [[nodiscard]] const Packets& packets() const;
    [[nodiscard]] const Effect& effect(PacketKind kind, std::size_t record) const;
    /// Why a record has no effect.
    [[nodiscard]] std::string why_unused(PacketKind kind, std::size_t record) const;

private:
    struct State;
    std::unique_ptr<State> m_state;
};

}  // namespace wellgrid
