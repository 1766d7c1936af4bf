#include "agpro/codes.hpp"

#include "files/files.hpp"
#include "files/input_log.hpp"
#include "settings/settings.hpp"

namespace wellgrid {

const SurrogateCodes& surrogate_codes() {
    const auto& codes = read_once([] {
        const Setting root = read_settings(shipped("data/surrogate-codes.toml"));
        const auto code = [&](const char* key) { return root.at(key).at("code").integer(1, largest_surrogate_code); };
        return SurrogateCodes{code("county_area"), code("first_new_development")};
    });
    return codes;
}

}  // namespace wellgrid
