#pragma once

// The categories of the rows that no method made.
namespace wellgrid {

inline constexpr const char* adopted_category = "adopted";
inline constexpr const char* medium_facilities_category = "medium_facilities";
inline constexpr const char* permitted_category = "permitted";

}  // namespace wellgrid
