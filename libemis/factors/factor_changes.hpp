#pragma once

#include <functional>

#include "settings/settings.hpp"
#include "wellgrid/factors.hpp"

namespace wellgrid {

/// The ways to change factors besides a file of them.
struct FactorChanges {
    /// By a table of a case file.
    static void override_with(Factors& factors, const Setting& table);

    /// Overrides each factor that any of `files` states by its mean over those files. `weight` is given a file's number
    /// and a section's name.
    static void override_with_mean(Factors& factors, const std::vector<std::filesystem::path>& files,
                                   const std::function<double(std::size_t, const std::string&)>& weight);
};

/// For the end of a method's title.
inline const char* with_changes(const Factors& factors) { return factors.is_changed() ? " with your changes" : ""; }

}  // namespace wellgrid
