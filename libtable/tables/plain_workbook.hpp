#pragma once

#include <filesystem>
#include <memory>

#include "files/members.hpp"
#include "files/temporary_folder.hpp"

namespace wellgrid {

/// GDAL opens a workbook only as a plain file with the right extension. While this lives, one that is in an archive
/// or has another name has such a copy in the temporary folder. Any other member is left as it is.
class PlainWorkbook {
public:
    explicit PlainWorkbook(Member member);

    [[nodiscard]] const Member& member() const { return m_member; }

private:
    Member m_member;
    std::unique_ptr<TemporaryFolder> m_folder;
};

}  // namespace wellgrid
