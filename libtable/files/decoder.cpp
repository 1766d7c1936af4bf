#include "files/decoder.hpp"

#include <array>
#include <cstring>

#include "files/gdal.hpp"
#include "machine/current_job.hpp"
#include "wellgrid/error.hpp"

namespace wellgrid {
namespace {

constexpr std::size_t stretch_bytes = std::size_t{1} << 16U;  // with its records, a block stays in a core's cache

unsigned byte_at(std::string_view text, std::size_t at) { return static_cast<unsigned char>(text[at]); }

std::size_t promised_length(unsigned lead) {
    if (lead >= 0xF0) { return lead <= 0xF4 ? 4 : 0; }
    if (lead >= 0xC2) { return lead >= 0xE0 ? 3 : 2; }
    return lead < 0x80 ? 1 : 0;
}

/// The length of the valid UTF-8 character that `text` starts with, or 0.
std::size_t character_length(std::string_view text) {
    const unsigned lead = byte_at(text, 0);
    const std::size_t length = promised_length(lead);
    if (length > text.size()) { return 0; }
    for (std::size_t i = 1; i < length; ++i) {
        if ((byte_at(text, i) & 0xC0U) != 0x80) { return 0; }
    }
    const unsigned second = length > 1 ? byte_at(text, 1) : 0;
    const bool forbidden = (lead == 0xE0 && second < 0xA0) || (lead == 0xED && second > 0x9F) ||
                           (lead == 0xF0 && second < 0x90) || (lead == 0xF4 && second > 0x8F);
    return forbidden ? 0 : length;
}

const std::string& from_cp1252(unsigned byte) {
    static const auto table = [] {
        const GdalScope scope;
        std::array<std::string, 128> characters;
        for (unsigned i = 0; i < characters.size(); ++i) {
            const std::string one(1, static_cast<char>(i + 128));
            const std::unique_ptr<char, void (*)(void*)> recoded{CPLRecode(one.c_str(), "CP1252", CPL_ENC_UTF8),
                                                                 &VSIFree};
            characters.at(i) = *recoded == 0 ? "\xEF\xBF\xBD" : recoded.get();
        }
        return characters;
    }();
    return table.at(byte - 128);
}

bool is_ascii(std::string_view text) {
    unsigned char all = 0;
    for (const char c : text) { all |= static_cast<unsigned char>(c); }
    return all < 0x80;
}

/// Halves UTF-16 in place if all of it is ASCII, as nearly all is. `high` is the place of a unit's upper byte.
bool narrow_ascii(std::string& text, std::size_t start, std::size_t high) {
    const std::size_t units = (text.size() - start) / 2;
    char* const bytes = text.data() + start;
    unsigned char beyond = (text.size() - start) % 2;
    for (std::size_t i = 0; i < 2 * units; i += 2) {
        const auto first = static_cast<unsigned char>(bytes[i]);
        const auto second = static_cast<unsigned char>(bytes[i + 1]);
        beyond |= static_cast<unsigned char>(high == 1 ? second | (first & 0x80U) : first | (second & 0x80U));
    }
    if (beyond != 0) { return false; }
    for (std::size_t i = 0; i < units; ++i) { bytes[i] = static_cast<char>(bytes[2 * i] | bytes[2 * i + 1]); }
    text.resize(start + units);
    return true;
}

}  // namespace

void append_utf8(std::string& text, unsigned code) {
    const auto put = [&](unsigned byte) { text += static_cast<char>(byte); };
    if (code < 0x80) { return put(code); }
    const unsigned tails = code < 0x800 ? 1 : (code < 0x10000 ? 2 : 3);
    put((0xFF80U >> tails & 0xFFU) | code >> (6 * tails));
    for (unsigned i = tails; i-- > 0;) { put(0x80U | (code >> (6 * i) & 0x3FU)); }
}

Encoding encoding_of(std::string_view first_bytes) {
    if (first_bytes.starts_with("\xFF\xFE")) { return Encoding::utf16_little; }
    if (first_bytes.starts_with("\xFE\xFF")) { return Encoding::utf16_big; }
    const std::size_t pairs = std::min<std::size_t>(first_bytes.size() / 2, 32);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < 2 * pairs; ++i) { zeros.at(i % 2) += first_bytes[i] == 0 ? 1 : 0; }
    if (zeros[0] == 0 && 4 * zeros[1] > 3 * pairs) { return Encoding::utf16_little; }
    if (zeros[1] == 0 && 4 * zeros[0] > 3 * pairs) { return Encoding::utf16_big; }
    return Encoding::utf8;
}

bool repair_utf8(std::string& text, std::size_t start) {
    std::string_view rest = std::string_view{text}.substr(start);
    if (is_ascii(rest)) { return false; }
    std::string repaired;
    bool changed = false;
    while (!rest.empty()) {
        const std::size_t length = character_length(rest);
        changed = changed || length == 0;
        repaired += length == 0 ? std::string_view{from_cp1252(byte_at(rest, 0))} : rest.substr(0, length);
        rest.remove_prefix(std::max<std::size_t>(length, 1));
    }
    text.replace(start, std::string::npos, repaired);
    return changed;
}

std::string decoded(std::string bytes, const std::string& name) {
    if (encoding_of(bytes) == Encoding::utf8 && bytes.find('\0') != std::string::npos) { return {}; }
    std::string text;
    Decoder{bytes_in_memory(std::make_shared<const std::string>(std::move(bytes))), name}.append_to(text);
    return text;
}

Decoder::Decoder(std::unique_ptr<ByteSource> source, std::string name)
    : m_source{std::move(source)}, m_name{std::move(name)} {}

bool Decoder::append_to(std::string& text) {
    if (m_ended) { return false; }
    stop_if_asked();
    const std::size_t start = text.size();
    text += m_held;
    m_held.clear();
    const std::size_t filled = text.size();
    text.resize(filled + stretch_bytes);
    const std::size_t got = m_source->read(text.data() + filled, stretch_bytes);
    text.resize(filled + got);
    m_ended = got < stretch_bytes;
    m_bytes_read += got;

    if (!m_started) { m_encoding = encoding_of(std::string_view{text}.substr(start)); }
    if (m_encoding == Encoding::utf8) {
        hold_back_partial_character(text, start);
        m_has_cp1252 = repair_utf8(text, start) || m_has_cp1252;
    } else {
        convert_utf16(text, start);
    }
    if (!m_started && text.compare(start, 3, "\xEF\xBB\xBF") == 0) {
        text.erase(start, 3);
        m_has_mark = true;
    }
    m_started = true;
    if (text.find('\0', start) != std::string::npos) {
        throw InputError{Place{m_name}, "the file holds zero bytes, so it is damaged, is not text or is in UTF-32",
                         "Save it again as UTF-8."};
    }
    unify_line_ends(text, start);
    return true;
}

void Decoder::hold_back_partial_character(std::string& text, std::size_t start) {
    for (std::size_t back = 1; !m_ended && back <= 3 && back <= text.size() - start; ++back) {
        if (promised_length(byte_at(text, text.size() - back)) > back) {
            m_held = text.substr(text.size() - back);
            text.resize(text.size() - back);
            return;
        }
    }
}

void Decoder::convert_utf16(std::string& text, std::size_t start) {
    const std::size_t high = m_encoding == Encoding::utf16_little ? 1 : 0;
    if (narrow_ascii(text, start, high)) { return; }
    const std::string bytes = text.substr(start);
    text.resize(start);
    const auto unit = [&](std::size_t at) { return byte_at(bytes, at + high) << 8U | byte_at(bytes, at + 1 - high); };
    std::size_t at = 0;
    for (; at + 1 < bytes.size(); at += 2) {
        unsigned code = unit(at);
        if (code >> 10U == 0x36) {  // the first of a surrogate pair
            if (at + 3 >= bytes.size()) { break; }
            if (unit(at + 2) >> 10U == 0x37) {
                at += 2;
                code = 0x10000 + ((code & 0x3FFU) << 10U | (unit(at) & 0x3FFU));
            }
        }
        append_utf8(text, code >> 11U == 0x1B ? 0xFFFD : code);
    }
    m_held = bytes.substr(at);
}

void Decoder::unify_line_ends(std::string& text, std::size_t start) {
    if (!m_after_cr && text.find('\r', start) == std::string::npos) { return; }
    std::size_t kept = start;
    for (std::size_t at = start; at < text.size(); ++at) {
        const char c = text[at];
        if (c != '\n' || !m_after_cr) { text[kept++] = c == '\r' ? '\n' : c; }
        m_after_cr = c == '\r';
    }
    text.resize(kept);
}

std::string Decoder::encoding_name() const {
    if (m_encoding != Encoding::utf8) { return m_encoding == Encoding::utf16_little ? "UTF-16LE" : "UTF-16BE"; }
    if (m_has_cp1252) { return "CP1252"; }
    return m_has_mark ? "UTF-8 with BOM" : "UTF-8";
}

}  // namespace wellgrid
