#pragma once

#include <optional>

#include "files/members.hpp"
#include "wellgrid/error.hpp"

namespace wellgrid {

enum class Format {
    text,   ///< delimited or of fixed width
    xml,    ///< with an element for each record
    gdal,   ///< a workbook or a GIS layer, if it is anything
    unread  ///< known, but not read
};

struct FormatFound {
    Format format = Format::gdal;
    std::string problem;  ///< of an unread format: what it is, and how to make it readable
    std::string mend;
    std::string first_text;       ///< of text, decoded
    bool is_for_reading = false;  ///< an unread format that is a page for people, and no data
};

/// By the first bytes, whatever the name.
FormatFound format_of(const Member& member);

}  // namespace wellgrid
