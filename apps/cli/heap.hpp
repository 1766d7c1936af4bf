#pragma once

namespace wellgrid {

/// Page faults take a fifth of a large run's time, so the heap is made to grow in long steps, on huge pages, and is not
/// given back. Pages that are never touched cost nothing. Call it before any thread starts.
void prepare_heap();

}  // namespace wellgrid
