#pragma once

#include <optional>

#include "wellgrid/request.hpp"
#include "wellgrid/session.hpp"

// The commands whose result is text for a person. Each takes the operands and keys of the command of its name.
namespace wellgrid {

struct Answer {
    std::string text;
    bool passed = true;  ///< false where `diff` finds a difference, or there is a `fault`
    /// Where `inspect` could not read the files, or was asked to be strict. `text` then says how far it got.
    std::optional<InputError> fault;
};

Answer explain(const Request& request, const Session& session = {});
Answer inspect(const Request& request, const Session& session = {});
Answer diff(const Request& request, const Session& session = {});
/// The text is a case file. With the key `output`, the example or the survey's tables are copied there instead.
Answer init(const Request& request, const Session& session = {});
/// With the key `output`, the grid's cells are also written to that GIS file.
Answer grids(const Request& request, const Session& session = {});

}  // namespace wellgrid
