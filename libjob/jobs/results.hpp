#pragma once

#include "case/case.hpp"
#include "steps/account.hpp"

namespace wellgrid {

struct Results::Parts {
    Case asked;  ///< it holds the job that `account` refers to
    Account account;
    Inputs inputs;
    Spelling spelling = Spelling::flag;  ///< that of the session which ran the job, for the summary
};

}  // namespace wellgrid
