#pragma once

#include <memory>
#include <optional>

#include "wellgrid/regions.hpp"

namespace wellgrid {

/// A valid version of a polygon shape; empty if it is valid already. Parts that overlap are united.
std::optional<Shape> repaired(const Shape& polygons);

/// Cuts shapes to a valid polygon shape. One thread may use it at a time.
class Cutter {
public:
    explicit Cutter(const Shape& polygons);
    Cutter(const Cutter&) = delete;
    Cutter& operator=(const Cutter&) = delete;
    ~Cutter();

    /// What lies inside, in the shape's own dimension. Polygons must be valid.
    [[nodiscard]] Shape inside(const Shape& shape) const;

private:
    struct State;
    std::unique_ptr<State> m_state;
};

}  // namespace wellgrid
