#pragma once

#include <filesystem>
#include <memory>

#include "files/members.hpp"

namespace wellgrid {

/// GDAL opens a workbook only as a plain file with the right extension. While this lives, one that is in an archive
/// or has another name has such a copy in the temporary folder. Any other member is left as it is.
class PlainWorkbook {
public:
    explicit PlainWorkbook(Member member);

    [[nodiscard]] const Member& member() const { return m_member; }

private:
    struct FolderRemover {
        void operator()(const std::filesystem::path* folder) const;
    };

    Member m_member;
    std::filesystem::path m_folder;
    std::unique_ptr<const std::filesystem::path, FolderRemover> m_remover;
};

}  // namespace wellgrid
