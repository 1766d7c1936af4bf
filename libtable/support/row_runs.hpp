#pragma once

#include <functional>
#include <span>

#include "wellgrid/table.hpp"

namespace wellgrid {

constexpr std::size_t longest_run = 64;

/// Like Block::for_each_row, but a run of rows at a time, so that a reader can go down a column.
void for_each_run(Block& block, const std::function<void(std::span<const Row>)>& use);

}  // namespace wellgrid
