#include "tables/plain_workbook.hpp"

#include <unistd.h>

#include <fstream>

#include "files/decoder.hpp"
#include "tables/table.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

/// Empty for what is no workbook. A zip that gets this far is an OpenDocument one.
std::string workbook_extension(const Member& member) {
    if (lower(member.name).ends_with(".gdb")) { return {}; }
    const std::string start = first_bytes(member, 4);
    return start.starts_with("PK") ? ".ods" : (start == "\xD0\xCF\x11\xE0" ? ".xls" : "");
}

[[noreturn]] void refuse_copy(const Member& member) {
    throw InputError{Place{member.name}, "the workbook cannot be copied to the temporary folder",
                     "Unpack it under its proper extension, or set TMPDIR to a folder with room."};
}

}  // namespace

PlainWorkbook::PlainWorkbook(Member member) : m_member{std::move(member)} {
    const std::string extension = workbook_extension(m_member);
    if (extension.empty() || (m_member.is_plain_file() && lower(m_member.gdal_path).ends_with(extension))) { return; }
    m_folder = std::make_unique<TemporaryFolder>();
    if (m_folder->path().empty()) { refuse_copy(m_member); }

    m_member.most_bytes = std::min(m_member.most_bytes, limits::workbook_bytes);
    const auto source = open_bytes(m_member);
    m_member.gdal_path = m_folder->path() / ("workbook" + extension);
    m_member.is_copy = true;
    std::ofstream copy{m_member.gdal_path, std::ios::binary};
    std::string bytes(std::size_t{1} << 20U, '\0');
    while (const std::size_t got = source->read(bytes.data(), bytes.size())) {
        copy.write(bytes.data(), static_cast<std::streamsize>(got));
    }
    if (!copy.flush()) { refuse_copy(m_member); }
}

}  // namespace wellgrid
