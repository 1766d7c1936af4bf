#pragma once

#include "agpro/assignments.hpp"
#include "agpro/surrogate_text.hpp"
#include "values/remarks.hpp"

namespace wellgrid {

/// The gridding files of someone's modeling platform, which a set is to join.
struct Platform {
    std::filesystem::path srgdesc_file;  ///< empty if none is given, like the next
    std::filesystem::path agref_file;
    std::string srgdesc_text;
    std::string agref_text;
    Srgdesc srgdesc;
    CrossReference xref;
    CrossReference users_xref;  ///< comes before `xref`, where SRGDESC lists its code
    std::set<int> listed;       ///< the codes of SRGDESC
    std::set<int> taken;        ///< those, and the codes of AGREF
    SurrogateFile surrogates;   ///< those that `load_surrogates` has read

    /// The code by which the platform places a source; 0 if it has none.
    [[nodiscard]] int code_for(Fips county, std::string_view scc) const;
    /// That surrogate's rows for the county, under either code of a renamed one. Null if there are none.
    [[nodiscard]] const RegionWeights* rows_for(Fips county, std::string_view scc) const;
};

/// Either file may be empty.
Platform read_platform(const std::filesystem::path& srgdesc, const std::filesystem::path& agref,
                       CrossReference users_xref);

/// Reads the surrogates by which the platform places these sources. A file that is missing gets a warning.
void load_surrogates(Platform& platform, const Inventory& sources, Remarks& remarks);

}  // namespace wellgrid
