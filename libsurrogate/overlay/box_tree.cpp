#include "overlay/box_tree.hpp"

#include <bit>

namespace wellgrid {
namespace {

struct Leaf {
    Point corner;
    std::uint32_t place = 0;
};

/// Halves the leaves across their longer side, at powers of two, so that every node's run of them lies close together.
// Recursive: the depth is the logarithm of their number.
void arrange_leaves(std::span<Leaf> leaves, std::size_t in_a_node) {
    if (leaves.size() <= in_a_node) { return; }
    Box all;
    for (const Leaf& leaf : leaves) { all.add(leaf.corner); }
    const auto axis = all.high.x - all.low.x > all.high.y - all.low.y ? &Point::x : &Point::y;
    const std::size_t half = std::bit_floor(leaves.size() - 1);
    std::nth_element(leaves.begin(), leaves.begin() + static_cast<std::ptrdiff_t>(half), leaves.end(),
                     [&](const Leaf& a, const Leaf& b) { return a.corner.*axis < b.corner.*axis; });
    arrange_leaves(leaves.first(half), in_a_node);
    arrange_leaves(leaves.subspan(half), in_a_node);
}

}  // namespace

BoxTree::BoxTree(const std::vector<Box>& boxes) : m_levels(1) {
    std::vector<Leaf> leaves(boxes.size());
    for (std::uint32_t i = 0; i < boxes.size(); ++i) { leaves[i] = {boxes[i].low, i}; }
    arrange_leaves(leaves, branches);
    m_places.reserve(leaves.size());
    m_levels[0].reserve(leaves.size());
    for (const Leaf& leaf : leaves) {
        m_places.push_back(leaf.place);
        m_levels[0].push_back(boxes[leaf.place]);
    }
    while (m_levels.back().size() > branches) {
        const std::vector<Box>& below = m_levels.back();
        std::vector<Box> nodes((below.size() + branches - 1) / branches);
        for (std::size_t i = 0; i < below.size(); ++i) { nodes[i / branches].include(below[i]); }
        m_levels.push_back(std::move(nodes));
    }
}

}  // namespace wellgrid
