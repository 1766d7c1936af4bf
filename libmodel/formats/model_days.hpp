#pragma once

#include "days/day_folder.hpp"
#include "days/draft.hpp"
#include "formats/formats.hpp"

namespace wellgrid {

/// A plan's days in its model's format, in one folder. It refers to the plan.
class ModelDays {
public:
    ModelDays(const HourlyPlan& plan, const std::filesystem::path& folder, NetcdfForm form);

    [[nodiscard]] const DayFolder& folder() const { return m_folder; }
    /// The size of one day's files in the classic form.
    [[nodiscard]] std::uintmax_t bytes_a_day() const;
    /// The least that they take on a disk that keeps no stretch of zeros.
    [[nodiscard]] std::uintmax_t least_bytes_a_day() const;

private:
    ModelDays(const HourlyPlan& plan, const std::filesystem::path& folder, const FileSettings& settings);

    std::vector<ModelFile> m_files;
    DayFolder m_folder;
};

}  // namespace wellgrid
