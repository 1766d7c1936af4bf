#pragma once

#include "wellgrid/string_pool.hpp"

namespace wellgrid {

std::uint64_t hash_of(std::string_view text);

/// Adds millions of strings to a pool, with hashes that other threads have computed.
class PoolFiller {
public:
    explicit PoolFiller(StringPool& pool) : m_pool{pool} {}

    void reserve(std::size_t strings) { m_pool.reserve(strings); }
    std::uint32_t add(std::string_view text, std::uint64_t hash) { return m_pool.add(text, hash); }

private:
    StringPool& m_pool;
};

}  // namespace wellgrid
