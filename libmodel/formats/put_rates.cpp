#include "formats/formats.hpp"
#include "hourly/rates.hpp"
#include "machine/current_job.hpp"

namespace wellgrid {

void put_rates(PlaneFile& file, const HourlyPlan& plan, const EmissionLayer& layer, int day, std::size_t hours,
               std::span<const double> by_species, std::span<const double> by_position) {
    HourlyRates rates{plan, layer};
    std::vector<float> scaled(layer.positions.size());
    for (std::size_t step = 0; step < hours; ++step) {
        stop_if_asked();
        rates.move_to(day, static_cast<int>(step));
        for (std::size_t s = 0; s < layer.species.size(); ++s) {
            const std::span<const float> values = rates.of(s);
            for (std::size_t i = 0; i < scaled.size() && !by_species.empty(); ++i) {
                scaled[i] = static_cast<float>(values[i] * by_species[s] * (by_position.empty() ? 1 : by_position[i]));
            }
            file.put(step, s, layer.positions, by_species.empty() ? values : scaled);
        }
    }
}

}  // namespace wellgrid
