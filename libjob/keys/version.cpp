#include "wellgrid/request.hpp"

namespace wellgrid {

std::string_view program_version() { return WELLGRID_VERSION; }

}  // namespace wellgrid
