#include "summary/surrogates_summary.hpp"

#include <fmt/core.h>

#include "summary/text_table.hpp"
#include "values/text.hpp"

namespace wellgrid {

std::string surrogates_summary(const Account& account) {
    const SmokeSet& set = account.base.set;
    TextRows rows{{"Grid", "surrogates", "counties", "cut by the edge", "off the grid", "gap-filled", "rows"}};
    for (std::size_t t = 0; t < set.targets.size(); ++t) {
        std::array<std::set<std::string_view>, 4> counties;  // on the grid, cut, wholly off it, filled
        std::size_t cells = 0;
        std::size_t used = 0;
        for (const auto& surrogate : set.surrogates[t].filled) {
            used += surrogate.regions.empty() ? 0 : 1;
            for (const auto& region : surrogate.regions) {
                const double share = region.share_on_grid();
                const std::array is{share > 0, share > 0 && share < 1 - 1e-7, share == 0, region.filled_from != 0};
                for (std::size_t i = 0; i < is.size(); ++i) {
                    if (is.at(i)) { counties.at(i).insert(region.region); }
                }
                cells += region.cells.size();
            }
        }
        rows.push_back({set.targets[t].grid.name, fmt::format("{} of {}", used, set.surrogates[t].filled.size())});
        for (const std::size_t count :
             {counties[0].size(), counties[1].size(), counties[2].size(), counties[3].size(), cells}) {
            rows.back().push_back(with_commas(static_cast<double>(count)));
        }
    }
    return fmt::format("\nSurrogates: {} set{}\n{}", account.job.surrogates.name,
                       set.xref_note.empty() ? "" : ". " + set.xref_note, text_table(rows, 1));
}

}  // namespace wellgrid
