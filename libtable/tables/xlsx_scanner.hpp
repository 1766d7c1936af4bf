#pragma once

#include <string>
#include <string_view>
#include <vector>

// The XML of a workbook's parts, which a program wrote and the zip's checksum vouches for. Expat alone takes nearly
// three times as long as unzipping them. Names lose their prefixes, and no entity but XML's own is known.
namespace wellgrid {

struct XmlPiece {
    enum class Kind { start, end, empty_element, text, literal_text, other } kind = Kind::other;
    std::string_view content;  ///< a tag's name, or the text with its entities unexpanded
    std::vector<std::pair<std::string_view, std::string_view>> attributes;

    /// Blank if the tag has none of that name.
    [[nodiscard]] std::string attribute(std::string_view name) const;
    /// For text.
    void append_to(std::string& text) const;
};

/// Moves the first piece of `xml` into `piece`. False, with `xml` as it was, if the piece is not whole yet.
bool take_piece(std::string_view& xml, XmlPiece& piece);

}  // namespace wellgrid
