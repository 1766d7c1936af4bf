#pragma once

#include "sets/steps.hpp"

// Surrogates that cannot be made.
namespace wellgrid {

/// One message for all of a set's faults and missing layers.
InputError error_of_faults(const SurrogateSet& set);
/// Throws it, if there are any.
void refuse_faults(const SurrogateSet& set);
Findings findings_of_faults(const SurrogateSet& set);

/// The set with the faults that came to light in the weighing.
SurrogateSet with_faults_of(const SetWeights& weights, SurrogateSet set);

/// The faulty surrogates are not written. A chain of fallbacks ends before a faulty one, so that each row that is
/// written is the row that a sound set would give.
SurrogateSet without_faulty(SurrogateSet set);

}  // namespace wellgrid
