#include "tables/xlsx_scanner.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "files/decoder.hpp"

namespace wellgrid {
namespace {

/// 0 for an entity that is not XML's own.
unsigned character_named(std::string_view entity) {
    constexpr std::array<std::pair<std::string_view, unsigned>, 5> named{
        {{"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}}};
    for (const auto& [name, code] : named) {
        if (name == entity) { return code; }
    }
    const bool is_hex = entity.starts_with("#x");
    unsigned code = 0;
    if (entity.starts_with('#')) {
        std::from_chars(entity.begin() + (is_hex ? 2 : 1), entity.end(), code, is_hex ? 16 : 10);
    }
    return code <= 0x10FFFF && code >> 11U != 0x1B ? code : 0;
}

void append_expanded(std::string& text, std::string_view xml) {
    for (const char* at = xml.begin(); (at = std::find(xml.begin(), xml.end(), '&')) != xml.end();) {
        text.append(xml.begin(), at);
        xml = {at + 1, xml.end()};
        const std::size_t end = xml.substr(0, 12).find(';');
        const unsigned code = end == std::string_view::npos ? 0 : character_named(xml.substr(0, end));
        append_utf8(text, code == 0 ? '&' : code);
        xml.remove_prefix(code == 0 ? 0 : end + 1);
    }
    text += xml;
}

bool is_xml_space(char c) { return static_cast<unsigned char>(c) <= ' '; }

/// Moves `at` past it.
std::string_view take_name(const char*& at, const char* end) {
    const char* start = at;
    for (; at != end && !is_xml_space(*at) && *at != '>' && *at != '/' && *at != '='; ++at) {
        if (*at == ':') { start = at + 1; }
    }
    return {start, at};
}

bool take_tag(std::string_view& xml, XmlPiece& piece) {
    const char* const end = xml.end();
    const char* at = xml.begin() + (xml[1] == '/' ? 2 : 1);
    piece.kind = xml[1] == '/' ? XmlPiece::Kind::end : XmlPiece::Kind::start;
    piece.content = take_name(at, end);
    piece.attributes.clear();
    for (; at != end && *at != '>'; ++at) {
        if (*at == '/') { piece.kind = XmlPiece::Kind::empty_element; }
        if (*at == '/' || is_xml_space(*at)) { continue; }
        const std::string_view name = take_name(at, end);
        const char* const quote = std::find_if(at, end, [](char c) { return c == '"' || c == '\''; });
        at = quote == end ? end : std::find(quote + 1, end, *quote);
        if (at == end) { return false; }
        piece.attributes.emplace_back(name, std::string_view{quote + 1, at});
    }
    if (at == end) { return false; }
    xml = {at + 1, end};
    return true;
}

/// A comment, a declaration or CDATA.
bool take_aside(std::string_view& xml, XmlPiece& piece) {
    constexpr std::string_view literal = "<![CDATA[";
    const std::string_view ending = xml.starts_with(literal) ? "]]>" : (xml.starts_with("<!--") ? "-->" : "?>");
    const std::size_t end = xml.find(ending, 2);
    if (end == std::string_view::npos) { return false; }
    piece.kind = xml.starts_with(literal) ? XmlPiece::Kind::literal_text : XmlPiece::Kind::other;
    piece.content = xml.starts_with(literal) ? xml.substr(literal.size(), end - literal.size()) : xml.substr(0, end);
    xml.remove_prefix(end + ending.size());
    return true;
}

}  // namespace

std::string XmlPiece::attribute(std::string_view name) const {
    std::string text;
    const auto found =
        std::find_if(attributes.begin(), attributes.end(), [&](const auto& its) { return its.first == name; });
    if (found != attributes.end()) { append_expanded(text, found->second); }
    return text;
}

void XmlPiece::append_to(std::string& text) const {
    if (kind == Kind::literal_text) {
        text += content;
    } else {
        append_expanded(text, content);
    }
}

bool take_piece(std::string_view& xml, XmlPiece& piece) {
    if (xml.size() < 2) { return false; }
    if (xml[0] == '<') { return xml[1] == '!' || xml[1] == '?' ? take_aside(xml, piece) : take_tag(xml, piece); }
    const char* const tag = std::find(xml.begin(), xml.end(), '<');
    if (tag == xml.end()) { return false; }
    piece.kind = XmlPiece::Kind::text;
    piece.content = {xml.begin(), tag};
    xml = {tag, xml.end()};
    return true;
}

}  // namespace wellgrid
