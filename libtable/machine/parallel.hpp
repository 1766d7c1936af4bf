#pragma once

#include <algorithm>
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

/// Cuts `count` items into stretches, and has `work(first, end, result)` fill a result for each. The cuts depend on the
/// count alone, so sums come out the same on any number of threads.
template <typename Result, typename Work>
std::vector<Result> by_stretches(std::size_t count, const Work& work, std::size_t most_stretches = 4) {
    constexpr std::size_t shortest = 8192;
    std::vector<Result> results(std::clamp<std::size_t>(count / shortest, 1, most_stretches));
    parallel_for(results.size(), [&](std::size_t part) {
        Result result;  // apart from its neighbours, which other threads write
        work(count * part / results.size(), count * (part + 1) / results.size(), result);
        results[part] = std::move(result);
    });
    return results;
}

/// No two values may be equal. It is quickest where they are nearly in order.
template <typename Value, typename Before>
void parallel_sort(std::vector<Value>& values, const Before& before) {
    const auto middle = values.begin() + std::ssize(values) / 2;
    in_parallel({[&] { std::sort(values.begin(), middle, before); }, [&] { std::sort(middle, values.end(), before); }});
    if (middle == values.begin()) { return; }
    std::inplace_merge(std::upper_bound(values.begin(), middle, *middle, before), middle,
                       std::upper_bound(middle, values.end(), *(middle - 1), before), before);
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
