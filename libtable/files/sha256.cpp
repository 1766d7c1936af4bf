#include "files/sha256.hpp"

#include <fmt/core.h>
#include <openssl/evp.h>

#include <array>
#include <cstdio>
#include <vector>

#include "wellgrid/error.hpp"

namespace wellgrid {
namespace {

void require_success(int status) {
    if (status != 1) { throw std::runtime_error{"OpenSSL cannot compute SHA-256"}; }
}

}  // namespace

Sha256::Sha256() : m_state{EVP_MD_CTX_new(), &EVP_MD_CTX_free} {
    require_success(m_state ? EVP_DigestInit_ex(m_state.get(), EVP_sha256(), nullptr) : 0);
}

void Sha256::add(std::string_view bytes) {
    require_success(EVP_DigestUpdate(m_state.get(), bytes.data(), bytes.size()));
}

std::string Sha256::finish() {
    std::array<unsigned char, 32> sum{};
    require_success(EVP_DigestFinal_ex(m_state.get(), sum.data(), nullptr));
    std::string text;
    for (const unsigned char byte : sum) { text += fmt::format("{:02x}", byte); }
    return text;
}

std::string sha256_of_file(const std::filesystem::path& file) {
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> in{std::fopen(file.c_str(), "rb"), &std::fclose};
    Sha256 sum;
    std::vector<char> buffer(std::size_t{1} << 17U);
    while (in && std::feof(in.get()) == 0 && std::ferror(in.get()) == 0) {
        sum.add({buffer.data(), std::fread(buffer.data(), 1, buffer.size(), in.get())});
    }
    if (!in || std::ferror(in.get()) != 0) {
        throw InputError{Place{file.string()}, "the file cannot be read", "Check its permissions."};
    }
    return sum.finish();
}

}  // namespace wellgrid
