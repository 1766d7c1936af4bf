#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

struct evp_md_ctx_st;

namespace wellgrid {

class Sha256 {
public:
    Sha256();

    void add(std::string_view bytes);
    /// In hexadecimal. Call it once.
    std::string finish();

private:
    std::unique_ptr<evp_md_ctx_st, void (*)(evp_md_ctx_st*)> m_state;
};

std::string sha256_of_file(const std::filesystem::path& file);

}  // namespace wellgrid
