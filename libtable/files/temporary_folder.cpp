#include "files/temporary_folder.hpp"

#include <cstdlib>
#include <string>

namespace wellgrid {

TemporaryFolder::TemporaryFolder() {
    std::error_code none;
    std::string pattern = std::filesystem::temp_directory_path(none) / "wellgrid-XXXXXX";
    if (!none && ::mkdtemp(pattern.data()) != nullptr) { m_path = pattern; }
}

TemporaryFolder::~TemporaryFolder() {
    std::error_code left_behind;
    if (!m_path.empty()) { std::filesystem::remove_all(m_path, left_behind); }
}

}  // namespace wellgrid
