#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "files/decoder.hpp"

namespace wellgrid {

/// The text of a result, kept in memory until it is written. It is kept deflated, since the rows of a national
/// inventory take hundreds of megabytes and deflate to about a tenth of that.
class HeldText {
public:
    HeldText() = default;
    explicit HeldText(std::string_view text) { append(text); }

    void append(std::string_view text);
    /// Deflates what has been appended so far, which lets several threads prepare parts of one text.
    void pack();
    void append(HeldText&& more);

    /// Gives `use` the whole text in order, a megabyte or so at a time.
    void for_each_block(const std::function<void(std::string_view)>& use) const;
    /// The text must outlive the result.
    [[nodiscard]] std::unique_ptr<ByteSource> open() const;

private:
    class Reader;

    /// The last block is the one that is still being filled.
    [[nodiscard]] std::size_t blocks() const { return m_deflated.size() + 1; }
    [[nodiscard]] std::string block(std::size_t number) const;

    std::vector<std::pair<std::string, std::size_t>> m_deflated;  // each with its size as text
    std::string m_last;
};

}  // namespace wellgrid
