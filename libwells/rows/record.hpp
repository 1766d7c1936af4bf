#pragma once

#include <array>
#include <limits>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "columns/roles.hpp"
#include "places/api_number.hpp"
#include "tables/table.hpp"
#include "values/pool_filler.hpp"
#include "values/text.hpp"
#include "wellgrid/wells.hpp"

namespace wellgrid {

/// Starts the made-up key of a row that has no identifier.
constexpr char anonymous_mark = '\x01';

/// Starts the key of a lease among the wells' keys.
constexpr std::string_view lease_mark = "lease ";

constexpr std::string_view lease_county_mark = " in ";

/// A lease that is reported in several counties has a part in each.
inline std::string lease_key(std::string_view id, Fips county) {
    std::string key = std::string{lease_mark}.append(id);
    if (county) { key.append(lease_county_mark).append(county.text()); }
    return key;
}

inline void add_to(Volumes& volumes, Role product, double volume) {
    if (product == Role::flared) { return; }
    const Role role = summed_as(product);
    (role == Role::oil ? volumes.oil : (role == Role::gas ? volumes.gas : volumes.water)) += volume;
}

inline bool is_negative(const Volumes& volumes) { return volumes.oil < 0 || volumes.gas < 0 || volumes.water < 0; }

inline std::uint64_t mixed(std::uint64_t hash, std::uint64_t value) {
    hash = (hash ^ value) * 0x9E3779B97F4A7C15ULL;
    return hash ^ (hash >> 29U);
}

/// Of a name, whatever its case, spaces and no-break spaces.
inline std::uint64_t name_hash(std::string_view name) {
    std::uint64_t hash = 0;
    for (const char c : name) {
        if (static_cast<unsigned char>(c) > ' ' && c != '\xC2' && c != '\xA0') {
            hash = hash * 257 + static_cast<unsigned char>(to_lower(c));
        }
    }
    return mixed(0, hash);
}

/// What a row says of leases, and of when a well was on production.
struct LeaseCells {
    std::array<std::string_view, 2> keys;  ///< of the row's lease, or of those that its well is on
    bool key_is_id = false;                ///< so the wells that have it as their `id` are the lease's
    std::vector<ApiNumber> listed;
    int wells = 0;  ///< as counted
    int state = 0;  ///< as the row or its table states it; 0 if neither does
    Date first_production;
    Date shut_in;  ///< the first day without production
};

/// What one row says about one well and period. Its text points into the row's block.
struct Record {
    ApiNumber api;
    bool anonymous = false;  ///< `api.digits` then holds a made-up key
    WellType type = WellType::unstated;
    bool withheld = false;
    bool horizontal = false;
    bool states_direction = false;
    bool produced_earlier = false;  ///< its period is of an earlier year, and had oil or gas
    bool tribal = false;
    bool bottom_hole = false;
    bool amended = false;
    bool of_lease = false;     ///< `id` is then the key of a lease, or of its part in one county
    bool superseded = false;   ///< a later version of the row describes the well
    bool says_total = false;   ///< in place of its formation
    std::uint8_t state = 0;    ///< of a row that has no API number; 0 if nothing gives it
    std::uint8_t filled = 0;   ///< a bit each for oil, gas and water
    std::uint8_t months = 12;  ///< the period's length
    std::uint16_t drilling_days = 0;
    std::uint32_t row = 0;
    Date period;
    Date spud;
    Date completion;
    Date first_production;
    Fips county;
    float depth_ft = 0;
    std::string_view id;
    std::uint64_t key_hash = 0;
    double lon = std::numeric_limits<double>::quiet_NaN();
    double lat = std::numeric_limits<double>::quiet_NaN();
    Volumes volumes;
    double flared = 0;
    std::int64_t filed = 0;  ///< when, as a number that only orders reports
    const LeaseCells* lease = nullptr;
    std::uint64_t others_hash = 0;  ///< of the cells that are not otherwise read
    std::uint64_t splits_hash = 0;  ///< of the cells by which a well's production may be split, such as its owner
    std::array<std::string_view, 4> labels;  ///< formation, field, operator, owner

    [[nodiscard]] bool has_api() const { return api.status == ApiNumber::Status::valid; }
    [[nodiscard]] std::string_view key() const { return has_api() || anonymous ? api.well() : id; }
    /// Of what a well reports apart: the completion, the formation and the period.
    [[nodiscard]] std::uint64_t report_hash() const {
        const int day = period.year * 512 + period.month * 32 + std::max<int>(period.day, 1);
        return (static_cast<std::uint64_t>(day) << 16U | (api.sidetrack * 100U + api.event)) + name_hash(labels[0]);
    }
    [[nodiscard]] std::string well_name() const { return anonymous ? "" : std::string{key()}; }
};

/// Counts the rows that share a finding, so that a million of them make one line.
class Tallies {
public:
    struct Key {
        const FindingKind* kind = nullptr;
        std::string column;
        std::string why;
        Action action = Action::noted;

        friend bool operator<(const Key& a, const Key& b) {
            return std::tie(a.kind->what, a.kind->notice, a.column, a.why, a.action) <
                   std::tie(b.kind->what, b.kind->notice, b.column, b.why, b.action);
        }
    };

    void count(Key key, std::size_t row, const Volumes& volumes = {}, std::size_t rows = 1);
    /// Moves the counts of a later block into these.
    void absorb(Tallies& later);
    [[nodiscard]] Findings findings(const std::string& table) const;

private:
    struct Tally {
        std::size_t first_row = 0;
        std::size_t rows = 0;
        Volumes volumes;
    };
    std::map<Key, Tally> m_tallies;
};

/// One block, read.
struct Batch {
    Block block;
    std::vector<Record> records;
    std::deque<std::string> ids;  ///< those that had to be rewritten, for the records to point into
    std::deque<LeaseCells> leases;
    Findings findings;
    Tallies tallies;
    std::size_t rows = 0;
    std::size_t last_row = 0;  ///< the number of the last of those
    std::set<int> years;
    std::set<std::string> operations;
};

}  // namespace wellgrid
