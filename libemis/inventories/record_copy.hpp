#pragma once

#include "wellgrid/ff10.hpp"

namespace wellgrid {

/// A row to try changes on. Its errors name the original's place.
class RecordCopy {
public:
    explicit RecordCopy(const Ff10Record& source) : record{source.kind()}, m_place{source.place()} {
        source.append_to(m_line);
        m_line.pop_back();
        record.assign(m_line, m_place.file, m_place.row);
    }

    Ff10Record record;

private:
    Place m_place;
    std::string m_line;
};

}  // namespace wellgrid
