#include "formats/model_days.hpp"

#include <fmt/core.h>

#include "values/text.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

std::vector<ModelFile> files_for(const HourlyPlan& plan, const FileSettings& settings) {
    switch (plan.format) {
        case ModelFormat::camx:
            return camx_files(plan, settings);
        case ModelFormat::hemco:
            return hemco_files(plan, settings);
        case ModelFormat::cmaq:
            break;
    }
    return cmaq_files(plan, settings);
}

DayFile day_file_of(const ModelFile& own, const std::string& mark) {
    if (!own.layout) { return {own.prefix}; }
    const auto write = [own](int day, const fs::path& draft, const std::string& shown_name) {
        PlaneFile file{draft, shown_name, own.layout(day)};
        own.put(file, day);
        file.close();
    };
    const auto is_current = [own, mark](int day, const fs::path& file) {
        const auto description = description_if_whole(file, own.layout(day));
        return description && contains(*description, mark);
    };
    return {own.prefix, write, is_current};
}

DayFormat day_format_of(const std::vector<ModelFile>& files, const FileSettings& settings) {
    DayFormat format{.is_foreign = is_foreign_netcdf};
    for (const ModelFile& file : files) { format.files.push_back(day_file_of(file, settings.mark)); }
    // A compressed file is held in memory until it is whole, and netCDF compresses for only one thread at a time. A
    // second thread can work out its rates meanwhile, but a third would only wait.
    if (settings.form == NetcdfForm::compressed) { format.most_days_at_once = 2; }
    return format;
}

/// How many of the layer's species have emissions.
std::size_t species_emitted(const EmissionLayer& layer) {
    std::vector<bool> is_emitted(layer.species.size());
    for (const EmissionLayer::Group& group : layer.groups) {
        for (const EmissionLayer::Term& term : group.terms) {
            for (std::size_t s = 0; s < is_emitted.size(); ++s) {
                is_emitted[s] = is_emitted[s] || term.yearly[s] != 0;
            }
        }
    }
    return static_cast<std::size_t>(std::ranges::count(is_emitted, true));
}

}  // namespace

ModelDays::ModelDays(const HourlyPlan& plan, const fs::path& folder, NetcdfForm form)
    : ModelDays{plan, folder,
                FileSettings{form, fmt::format("/INPUTS/ {} {}", plan.digest().substr(0, 48),
                                               form == NetcdfForm::classic ? "classic" : "compressed")}} {}

ModelDays::ModelDays(const HourlyPlan& plan, const fs::path& folder, const FileSettings& settings)
    : m_files{files_for(plan, settings)}, m_folder{folder, day_format_of(m_files, settings)} {}

std::uintmax_t ModelDays::bytes_a_day() const {
    std::uintmax_t bytes = 0;
    for (const ModelFile& file : m_files) { bytes += file.layout ? file.layout(0).bytes() : 0; }
    return bytes;
}

std::uintmax_t ModelDays::least_bytes_a_day() const {
    std::uintmax_t bytes = 0;
    for (const ModelFile& file : m_files) {
        if (!file.layout || file.layer == nullptr) { continue; }
        const PlaneLayout layout = file.layout(0);
        bytes += layout.steps * species_emitted(*file.layer) * layout.least_bytes(file.layer->positions);
    }
    return bytes;
}

}  // namespace wellgrid
