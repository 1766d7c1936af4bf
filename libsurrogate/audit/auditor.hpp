#pragma once

#include <functional>
#include <optional>
#include <span>

#include "inventories/smoke_text.hpp"
#include "wellgrid/audit.hpp"

namespace wellgrid {

/// A source as SMOKE holds it.
struct AuditedSource {
    Fips county;
    std::string scc;
    std::vector<std::pair<std::string, double>> tons;
    std::optional<Point> position;  ///< of a point source
    Place place;
};

void add_tons(TonsByPollutant& sums, const AuditedSource& source, double share = 1);

/// What the parts of an audit share.
struct Auditor {
    using Fields = std::vector<std::string_view>;
    using Effect = Problem::Effect;

    const SmokeInputs& inputs;
    const Regions& counties;
    bool with_cells = false;
    Audit audit;
    std::vector<AuditedSource> sources;
    int year = 0;
    std::map<std::string, std::size_t> tallies;  ///< a problem's number, by its key

    /// Null if the set has no such file.
    [[nodiscard]] const std::filesystem::path* file(const std::string& logical_name) const;
    [[nodiscard]] std::string setting(const std::string& name, const std::string& otherwise = {}) const;
    [[nodiscard]] bool is_on(const std::string& name) const;

    Problem& report(Effect effect, Place place, std::string text, TonsByPollutant tons = {});
    /// One problem for all the calls with this text and `scope`, at the first one's place.
    Problem& tally(const std::string& scope, Effect effect, const Place& place, const std::string& text);
    /// The lines that are not comments, cut to `width` characters as SMOKE's buffer cuts them.
    void for_each_row(const std::filesystem::path& path, std::size_t width, std::size_t most_fields,
                      const std::function<void(const Fields&, const Place&)>& use);
    /// The tons of the sources that a cross-reference's region, SCC and pollutant could name.
    [[nodiscard]] TonsByPollutant tons_matching(std::string_view region, std::string_view scc,
                                                std::string_view pollutant) const;
};

void audit_inventories(Auditor& auditor);
void audit_gridding(Auditor& auditor);
void audit_profiles(Auditor& auditor);

}  // namespace wellgrid
