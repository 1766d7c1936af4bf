#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <vector>

// Threads. Nothing here lets their timing show: results go to numbered places, and of several errors the one with
// the lowest number is thrown.
namespace wellgrid {

/// The most threads that the current job uses; outside a job, one for each core.
std::size_t thread_count();

/// Throws Cancelled before the next piece of work if the job is asked to stop.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work);
void in_parallel(const std::vector<std::function<void()>>& tasks);

/// How many stretches to cut `count` items into, where each item is much work or a stretch's result is small.
constexpr std::size_t short_stretches_for(std::size_t count) { return std::max<std::size_t>(count / 8192, 1); }

/// Likewise, where adding up a stretch's result costs something. Beyond the first few, these stretches are long.
constexpr std::size_t stretches_for(std::size_t count) {
    return std::max(std::min<std::size_t>(short_stretches_for(count), 4), count / 65536);
}

/// Cuts `count` items into stretches, and has `work(first, end, result)` fill a result for each. The cuts depend on the
/// count alone, so sums come out the same on any number of threads.
template <typename Result, typename Work>
std::vector<Result> by_stretches(std::size_t count, const Work& work, std::size_t stretches = 0) {
    std::vector<Result> results(stretches > 0 ? stretches : stretches_for(count));
    parallel_for(results.size(), [&](std::size_t part) {
        Result result;  // apart from its neighbours, which other threads write
        work(count * part / results.size(), count * (part + 1) / results.size(), result);
        results[part] = std::move(result);
    });
    return results;
}

/// Sorts a part on each thread, and merges the parts in pairs. No two values may be equal. It is quickest where they
/// are nearly in order.
template <typename Value, typename Before>
void parallel_sort(std::vector<Value>& values, const Before& before) {
    const std::size_t parts = std::min(thread_count(), values.size());
    const auto start_of = [&](std::size_t part) {
        return values.begin() + static_cast<std::ptrdiff_t>(values.size() * std::min(part, parts) / parts);
    };
    parallel_for(parts, [&](std::size_t part) { std::sort(start_of(part), start_of(part + 1), before); });
    for (std::size_t width = 1; width < parts; width *= 2) {
        parallel_for((parts + width - 1) / (2 * width), [&](std::size_t pair) {
            const auto middle = start_of((2 * pair + 1) * width);
            std::inplace_merge(std::upper_bound(start_of(2 * pair * width), middle, *middle, before), middle,
                               std::upper_bound(middle, start_of((2 * pair + 2) * width), *(middle - 1), before),
                               before);
        });
    }
}

template <typename Value>
void append_parts(std::vector<std::vector<Value>> parts, std::vector<Value>& whole) {
    std::size_t size = whole.size();
    for (const auto& part : parts) { size += part.size(); }
    whole.reserve(size);
    for (auto& part : parts) { std::move(part.begin(), part.end(), std::back_inserter(whole)); }
}

/// How many items a pipeline has under way at most. Its stages are given a slot below this number.
std::size_t pipeline_slots();

/// `produce` and `consume` see the items in order and one at a time; `work` sees several at once.
void run_pipeline(const std::function<bool(std::size_t slot)>& produce,
                  const std::function<void(std::size_t slot)>& work,
                  const std::function<void(std::size_t slot)>& consume);

}  // namespace wellgrid
