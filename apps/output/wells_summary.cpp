#include "output/wells_summary.hpp"

#include <fmt/core.h>

#include "output/text_table.hpp"
#include "values/text.hpp"

namespace wellgrid {

std::string wells_summary(const Account& account) {
    const Coverage& coverage = account.wells.coverage;
    const Volumes& produced = coverage.all.produced;
    return fmt::format("Wells, {}: {} in {}; {} active, {} drilled\n  {} bbl of oil, {} MCF of gas, {} bbl of water\n",
                       account.job.year, counted(account.wells.set.wells.size(), "well"),
                       counted(coverage.counties, "county", "counties"),
                       with_commas(static_cast<double>(coverage.all.wells)),
                       with_commas(static_cast<double>(coverage.spuds)), with_commas(produced.oil),
                       with_commas(produced.gas), with_commas(produced.water));
}

}  // namespace wellgrid
