#include <fmt/core.h>

#include "agpro/surrogate_text.hpp"
#include "sets/compare.hpp"
#include "wellgrid/smoke_files.hpp"

namespace wellgrid {
namespace {

using Fractions = std::map<std::string, double>;  // by cell

/// Names cells as the first file does, and leaves out those that the other grid lacks.
class CellNames {
public:
    CellNames(const SurrogateFile& own, const SurrogateFile& other, Cell to_other, bool is_first)
        : m_own{own}, m_other{other}, m_to_other{to_other}, m_is_first{is_first} {}

    [[nodiscard]] Fractions of(const RegionWeights* region) const {
        Fractions fractions;
        if (region == nullptr) { return fractions; }
        for (const auto& cell : region->cells) {
            if (!m_own.polygons.empty()) {
                fractions[m_own.polygons[cell.cell]] = cell.weight;
                continue;
            }
            const Cell here = m_own.grid.cell_numbered(cell.cell);
            const Cell there{here.column + m_to_other.column, here.row + m_to_other.row};
            const Cell named = m_is_first ? here : there;
            if (m_other.grid.holds(there)) { fractions[fmt::format("{},{}", named.column, named.row)] = cell.weight; }
        }
        return fractions;
    }

private:
    const SurrogateFile& m_own;
    const SurrogateFile& m_other;
    Cell m_to_other;
    bool m_is_first;
};

/// Returns the share of the region's weight that lies elsewhere, off the grid included.
double compare_region(const std::string& region, const Fractions& first, Fractions second, std::size_t most,
                      std::vector<SurrogateDifference::Gap>& largest) {
    for (const auto& [cell, fraction] : first) { second[cell]; }
    const auto size = [](const SurrogateDifference::Gap& gap) { return std::abs(gap.first - gap.second); };
    double absolute = 0;
    double net = 0;
    for (const auto& [cell, fraction] : second) {
        const SurrogateDifference::Gap gap{region, cell, first.contains(cell) ? first.at(cell) : 0, fraction};
        absolute += size(gap);
        net += gap.first - gap.second;
        if (size(gap) == 0) { continue; }
        largest.insert(std::partition_point(largest.begin(), largest.end(),
                                            [&](const auto& other) { return size(other) >= size(gap); }),
                       gap);
        largest.resize(std::min(largest.size(), std::max<std::size_t>(most, 1)));
    }
    return (absolute + std::abs(net)) / 2;
}

}  // namespace

std::vector<SurrogateDifference> compare_surrogates(const SurrogateFile& first, const SurrogateFile& second,
                                                    std::size_t most_listed) {
    const bool polygons = !first.polygons.empty() && !second.polygons.empty();
    const auto offset = polygons ? Cell{} : offset_between(first.grid, second.grid);
    if (!offset || (!polygons && (!first.polygons.empty() || !second.polygons.empty()))) {
        throw InputError{second.grid.defined_at,
                         fmt::format("grid {} does not line up with grid {}", second.grid.name, first.grid.name),
                         "Compare surrogates of one projection and cell size."};
    }
    const CellNames first_cells{first, second, {-offset->column, -offset->row}, true};
    const CellNames second_cells{second, first, *offset, false};
    std::map<int, std::map<std::string, std::pair<const RegionWeights*, const RegionWeights*>>> pairs;
    for (const SurrogateFile* file : {&first, &second}) {
        for (const auto& surrogate : file->surrogates) {
            for (const auto& region : surrogate.regions) {
                auto& pair = pairs[surrogate.code][region.region];
                (file == &first && pair.first == nullptr ? pair.first : pair.second) = &region;
            }
        }
    }
    std::vector<SurrogateDifference> differences;
    for (const auto& [code, regions] : pairs) {
        SurrogateDifference& difference = differences.emplace_back(SurrogateDifference{code, false, false});
        for (const auto& [id, pair] : regions) {
            difference.in_first = difference.in_first || pair.first != nullptr;
            difference.in_second = difference.in_second || pair.second != nullptr;
            const Fractions a = first_cells.of(pair.first);
            const Fractions b = second_cells.of(pair.second);
            if (a.empty() != b.empty()) {
                (a.empty() ? difference.only_in_second : difference.only_in_first).push_back(id);
            }
            if (a.empty() || b.empty()) { continue; }
            ++difference.shared_regions;
            difference.share_moved += compare_region(id, a, b, most_listed, difference.largest);
        }
        difference.share_moved /= std::max(1.0, static_cast<double>(difference.shared_regions));
    }
    return differences;
}

}  // namespace wellgrid
