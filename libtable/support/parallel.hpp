#pragma once

#include <cstddef>
#include <functional>
#include <vector>

// Threads. Nothing here lets their timing show: results go to numbered places, and of several errors the one with
// the lowest number is thrown.
namespace wellgrid {

/// Runs `work` on at most `threads` threads; 0 means one a core.
void with_threads(int threads, const std::function<void()>& work);

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work);
void in_parallel(const std::vector<std::function<void()>>& tasks);

/// How many items a pipeline has under way at most. Its stages are given a slot below this number.
std::size_t pipeline_slots();

/// `produce` and `consume` see the items in order and one at a time; `work` sees several at once.
void run_pipeline(const std::function<bool(std::size_t slot)>& produce,
                  const std::function<void(std::size_t slot)>& work,
                  const std::function<void(std::size_t slot)>& consume);

}  // namespace wellgrid
