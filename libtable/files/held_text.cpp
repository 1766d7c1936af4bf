#include "files/held_text.hpp"

#include "files/zip.hpp"

namespace wellgrid {
namespace {

constexpr std::size_t block_bytes = std::size_t{1} << 20U;

}  // namespace

class HeldText::Reader final : public ByteSource {
public:
    explicit Reader(const HeldText& text) : m_text{text} {}

    std::size_t read(char* into, std::size_t size) override {
        std::size_t got = 0;
        while (got < size && (m_at < m_block.size() || m_next < m_text.blocks())) {
            if (m_at == m_block.size()) {
                m_block = m_text.block(m_next++);
                m_at = 0;
            }
            const std::size_t copied = m_block.copy(into + got, size - got, m_at);
            m_at += copied;
            got += copied;
        }
        return got;
    }

private:
    const HeldText& m_text;
    std::size_t m_next = 0;
    std::string m_block;
    std::size_t m_at = 0;
};

void HeldText::append(std::string_view text) {
    while (!text.empty()) {
        const std::string_view part = text.substr(0, block_bytes - m_last.size());
        m_last += part;
        text.remove_prefix(part.size());
        if (m_last.size() == block_bytes) { pack(); }
    }
}

void HeldText::pack() {
    if (m_last.empty()) { return; }
    m_deflated.emplace_back(deflated(m_last), m_last.size()).first.shrink_to_fit();
    m_last.clear();
    m_last.shrink_to_fit();
}

void HeldText::append(HeldText&& more) {
    if (!more.m_deflated.empty()) { pack(); }
    std::move(more.m_deflated.begin(), more.m_deflated.end(), std::back_inserter(m_deflated));
    append(more.m_last);
}

std::string HeldText::block(std::size_t number) const {
    return number < m_deflated.size() ? inflated(m_deflated[number].first, m_deflated[number].second) : m_last;
}

void HeldText::for_each_block(const std::function<void(std::string_view)>& use) const {
    for (std::size_t number = 0; number < blocks(); ++number) { use(block(number)); }
}

std::unique_ptr<ByteSource> HeldText::open() const { return std::make_unique<Reader>(*this); }

}  // namespace wellgrid
