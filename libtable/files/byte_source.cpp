#include <fmt/core.h>

#include <array>
#include <cstdio>
#include <optional>

#include "files/decoder.hpp"
#include "files/files.hpp"
#include "files/gdal.hpp"
#include "files/input_log.hpp"
#include "files/limits.hpp"
#include "files/sha256.hpp"
#include "values/text.hpp"
#include "wellgrid/error.hpp"

namespace wellgrid {
namespace {

struct FileCloser {
    void operator()(VSILFILE* file) const {
        const GdalScope scope;
        VSIFCloseL(file);
    }
};

[[noreturn]] void refuse_opening(const Member& member) {
    throw InputError{Place{member.name}, "the file cannot be opened",
                     "Check its permissions, and that an archive is whole and has no password."};
}

[[noreturn]] void refuse_damage(const Member& member) {
    throw InputError{Place{member.name}, "the file is damaged or cut short", "Download it again."};
}

/// It is hashed for the manifest as it is read.
class FileBytes final : public ByteSource {
public:
    explicit FileBytes(Member member)
        : m_member{std::move(member)}, m_file{std::fopen(m_member.gdal_path.c_str(), "rbe"), &std::fclose} {
        if (!m_file) { refuse_opening(m_member); }
        if (m_log != nullptr && !m_member.is_copy && m_log->wants_digest(m_member.gdal_path)) { m_sum.emplace(); }
    }

    std::size_t read(char* into, std::size_t size) override {
        const std::size_t got = std::fread(into, 1, size, m_file.get());
        m_total += got;
        if (m_total > m_member.most_bytes) { refuse_unpacked_size(m_member.name, m_member.most_bytes); }
        if (std::ferror(m_file.get()) != 0) { refuse_damage(m_member); }
        if (m_sum) { m_sum->add({into, got}); }
        if (m_sum && got < size) {
            m_log->note_digest(m_member.gdal_path, m_sum->finish());
            m_sum.reset();
        }
        return got;
    }

private:
    Member m_member;
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> m_file;
    std::size_t m_total = 0;
    InputLog* m_log = current_job().inputs;
    std::optional<Sha256> m_sum;
};

class PackedBytes final : public ByteSource {
public:
    explicit PackedBytes(Member member) : m_member{std::move(member)} {
        const GdalScope scope;
        m_file.reset(VSIFOpenL(m_member.gdal_path.c_str(), "rb"));
        if (!m_file) { refuse_opening(m_member); }
    }

    std::size_t read(char* into, std::size_t size) override {
        const GdalScope scope;
        const std::size_t got = VSIFReadL(into, 1, size, m_file.get());
        m_total += got;
        if (m_total > m_member.most_bytes) { refuse_unpacked_size(m_member.name, m_member.most_bytes); }
        if (CPLGetLastErrorType() >= CE_Failure || (got < size && !ended_where_promised())) { refuse_damage(m_member); }
        return got;
    }

private:
    /// GDAL takes a gzip file that is cut short for a short one. A whole one ends with its last member's length.
    [[nodiscard]] bool ended_where_promised() const {
        constexpr std::string_view prefix = "/vsigzip/";
        if (!m_member.gdal_path.starts_with(prefix)) { return true; }
        const std::unique_ptr<VSILFILE, FileCloser> packed{VSIFOpenL(m_member.gdal_path.c_str() + prefix.size(), "rb")};
        std::array<unsigned char, 4> tail{};
        if (!packed || VSIFSeekL(packed.get(), 0, SEEK_END) != 0 ||
            VSIFSeekL(packed.get(), VSIFTellL(packed.get()) - tail.size(), SEEK_SET) != 0 ||
            VSIFReadL(tail.data(), 1, tail.size(), packed.get()) != tail.size()) {
            return false;
        }
        std::size_t length = 0;
        for (std::size_t i = tail.size(); i-- > 0;) { length = length << 8U | tail.at(i); }
        return length <= m_total;
    }

    Member m_member;
    std::unique_ptr<VSILFILE, FileCloser> m_file;
    std::size_t m_total = 0;
};

class MemoryBytes final : public ByteSource {
public:
    explicit MemoryBytes(std::shared_ptr<const std::string> bytes) : m_bytes{std::move(bytes)} {}

    std::size_t read(char* into, std::size_t size) override {
        const std::size_t got = m_bytes->copy(into, size, m_at);
        m_at += got;
        return got;
    }

private:
    std::shared_ptr<const std::string> m_bytes;
    std::size_t m_at = 0;
};

}  // namespace

std::unique_ptr<ByteSource> open_bytes(const Member& member) {
    note_opened(member);
    if (member.is_plain_file()) { return std::make_unique<FileBytes>(member); }
    return std::make_unique<PackedBytes>(member);
}

std::unique_ptr<ByteSource> open_bytes(const std::filesystem::path& file) {
    require_file(file);
    if (std::filesystem::is_directory(file)) {
        throw InputError{Place{file.string()}, "this is a folder", "Name a file."};
    }
    Member member{file.string(), std::filesystem::absolute(file).string(),
                  most_unpacked_bytes(std::filesystem::file_size(file))};
    std::string magic(2, '\0');
    open_bytes(member)->read(magic.data(), magic.size());
    if (magic == "\x1F\x8B") { member.gdal_path = "/vsigzip/" + member.gdal_path; }
    return open_bytes(member);
}

std::unique_ptr<ByteSource> bytes_in_memory(std::shared_ptr<const std::string> bytes) {
    return std::make_unique<MemoryBytes>(std::move(bytes));
}

std::size_t most_unpacked_bytes(std::size_t packed_bytes) {
    return std::max(packed_bytes, std::clamp(packed_bytes * limits::packing_ratio, limits::freely_packed_bytes,
                                             limits::unpacked_bytes));
}

void refuse_unpacked_size(const std::string& name, std::size_t most_bytes) {
    throw InputError{Place{name}, fmt::format("it unpacks to more than its limit of {} MiB", most_bytes >> 20U),
                     "If the file is sound, unpack it yourself, or save a workbook as CSV."};
}

}  // namespace wellgrid
