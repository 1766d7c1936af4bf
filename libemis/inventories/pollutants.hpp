#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "wellgrid/string_pool.hpp"

namespace wellgrid {

struct Pollutant {
    std::string code;
    std::string smoke_name;  ///< empty for a sum of other pollutants
    std::string name;
    bool is_criteria = false;
};

const std::vector<Pollutant>& known_pollutants();
bool is_sum_of_others(std::string_view code);
/// Whether it is a HAP whose tons are a part of its source's VOC, by FF10 code or INVTABLE name. False for sums.
bool is_within_voc(std::string_view code);
/// By code, name or SMOKE's name, in any case. One that is not known keeps its spelling as its code.
Pollutant pollutant_named(std::string_view text);
/// The code; but for a CAS number, the name if it is known.
std::string label_of(const std::string& code);

/// Such as `12.5 t NOx, 3.0 t VOC`: the first three pollutants that have any tons, or else `0 t`.
std::string tons_in_words(const std::map<std::string, double>& by_code);

/// The known ones first, in the order of their table.
std::vector<std::string> in_usual_order(const StringPool& present);
template <typename Value>
std::vector<std::string> in_usual_order(const std::map<std::string, Value>& by_code) {
    StringPool present;
    for (const auto& entry : by_code) { present.add(entry.first); }
    return in_usual_order(present);
}

}  // namespace wellgrid
