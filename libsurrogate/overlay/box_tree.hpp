#pragma once

#include <vector>

#include "geometry/shapes.hpp"

namespace wellgrid {

/// Finds the boxes that meet a box. It is a packed R-tree, whose searches allocate nothing and may run on any thread.
class BoxTree {
public:
    BoxTree() = default;
    explicit BoxTree(const std::vector<Box>& boxes);

    /// Calls `use` with the place of each.
    template <typename Use>
    void for_each_meeting(const Box& box, const Use& use) const {
        if (!m_levels.empty()) { search(m_levels.size() - 1, 0, box, use); }
    }

private:
    static constexpr std::size_t branches = 8;

    // Recursive: a level at a time.
    template <typename Use>
    void search(std::size_t level, std::size_t first, const Box& box, const Use& use) const {
        const std::vector<Box>& nodes = m_levels[level];
        for (std::size_t i = first; i < std::min(first + branches, nodes.size()); ++i) {
            if (!nodes[i].meets(box)) { continue; }
            if (level == 0) {
                use(m_places[i]);
            } else {
                search(level - 1, i * branches, box, use);
            }
        }
    }

    std::vector<std::vector<Box>> m_levels;  // the leaves first
    std::vector<std::uint32_t> m_places;     // by leaf
};

}  // namespace wellgrid
