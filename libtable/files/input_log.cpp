#include "files/input_log.hpp"

#include <map>
#include <mutex>
#include <set>

#include "files/sha256.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

struct Log {
    std::mutex mutex;
    bool on = false;
    std::set<fs::path> files;
    std::map<fs::path, std::string> digests;  // by absolute path
};

Log& input_log() {
    static Log log;
    return log;
}

void switch_log(bool on) {
    const std::lock_guard lock{input_log().mutex};
    input_log().on = on;
    input_log().files.clear();
    input_log().digests.clear();
}

}  // namespace

InputLog::InputLog() { switch_log(true); }

InputLog::~InputLog() { switch_log(false); }

void InputLog::note(const fs::path& file) {
    const std::lock_guard lock{input_log().mutex};
    if (input_log().on) { input_log().files.insert(file); }
}

std::vector<fs::path> InputLog::files() {
    const std::lock_guard lock{input_log().mutex};
    return {input_log().files.begin(), input_log().files.end()};
}

bool InputLog::wants_digest(const fs::path& file) {
    const std::lock_guard lock{input_log().mutex};
    return input_log().on && !input_log().digests.contains(fs::absolute(file));
}

void InputLog::note_digest(const fs::path& file, const std::string& sha256) {
    const std::lock_guard lock{input_log().mutex};
    if (input_log().on) { input_log().digests.try_emplace(fs::absolute(file), sha256); }
}

std::string InputLog::digest_of(const fs::path& file) {
    {
        const std::lock_guard lock{input_log().mutex};
        const auto known = input_log().digests.find(fs::absolute(file));
        if (known != input_log().digests.end()) { return known->second; }
    }
    std::string digest = sha256_of_file(file);
    note_digest(file, digest);
    return digest;
}

}  // namespace wellgrid
