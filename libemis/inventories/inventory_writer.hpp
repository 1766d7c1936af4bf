#pragma once

#include "files/held_text.hpp"
#include "wellgrid/ff10.hpp"

namespace wellgrid {

/// Gathers FF10 rows into the text of a file.
class InventoryWriter {
public:
    explicit InventoryWriter(const InventoryHeader& header);

    void add(const Ff10Record& record);
    [[nodiscard]] bool has_rows() const { return m_has_rows; }
    /// The header and the rows so far.
    [[nodiscard]] std::shared_ptr<const HeldText> text() const { return m_text; }

private:
    std::shared_ptr<HeldText> m_text;
    std::string m_row;
    bool m_has_rows = false;
};

}  // namespace wellgrid
