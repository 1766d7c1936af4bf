#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

// Bytes as they were saved → UTF-8 with LF line ends.
namespace wellgrid {

struct Member;

class ByteSource {
public:
    ByteSource() = default;
    ByteSource(const ByteSource&) = delete;
    ByteSource& operator=(const ByteSource&) = delete;
    virtual ~ByteSource() = default;

    /// Fills `into`; fewer than `size` bytes only at the end.
    virtual std::size_t read(char* into, std::size_t size) = 0;
};

std::unique_ptr<ByteSource> open_bytes(const Member& member);
/// A plain or gzipped file.
std::unique_ptr<ByteSource> open_bytes(const std::filesystem::path& file);
std::unique_ptr<ByteSource> bytes_in_memory(std::shared_ptr<const std::string> bytes);

/// How far a file of this size may unpack.
std::size_t most_unpacked_bytes(std::size_t packed_bytes);
[[noreturn]] void refuse_unpacked_size(const std::string& name, std::size_t most_bytes);

enum class Encoding { utf8, utf16_little, utf16_big };

/// By the byte-order mark, or by the zero bytes of ASCII in UTF-16.
Encoding encoding_of(std::string_view first_bytes);

void append_utf8(std::string& text, unsigned code);

/// From `start` on, reads each byte that is not part of a UTF-8 sequence as CP1252. True if there was one.
bool repair_utf8(std::string& text, std::size_t start);

/// The start of a file as text. Bytes that are no text give none.
std::string decoded(std::string bytes, const std::string& name);

class Decoder {
public:
    Decoder(std::unique_ptr<ByteSource> source, std::string name);

    /// Adds the next stretch to `text`. False at the end.
    bool append_to(std::string& text);
    [[nodiscard]] std::size_t bytes_read() const { return m_bytes_read; }
    /// Of what has been read so far.
    [[nodiscard]] std::string encoding_name() const;

private:
    void convert_utf16(std::string& text, std::size_t start);
    void hold_back_partial_character(std::string& text, std::size_t start);
    void unify_line_ends(std::string& text, std::size_t start);

    std::unique_ptr<ByteSource> m_source;
    std::string m_name;
    std::string m_held;  // the start of a character whose end is not read yet
    std::size_t m_bytes_read = 0;
    Encoding m_encoding = Encoding::utf8;
    bool m_started = false;
    bool m_ended = false;
    bool m_has_mark = false;
    bool m_has_cp1252 = false;
    bool m_after_cr = false;
};

}  // namespace wellgrid
