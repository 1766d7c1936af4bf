#pragma once

#include "steps/account.hpp"

namespace wellgrid {

/// The tons of each given file, where they are placed, and whose months they follow. It is empty if `account.given` is.
std::string given_summary(const Account& account);

/// The last two as sentences, for the report.
std::vector<std::string> given_notes(const GivenAccount& given);

}  // namespace wellgrid
