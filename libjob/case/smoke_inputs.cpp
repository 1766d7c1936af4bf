#include "case/smoke_inputs.hpp"

#include <fmt/core.h>

#include "case/keys.hpp"
#include "files/files.hpp"
#include "values/text.hpp"

namespace wellgrid {

SmokeInputs smoke_inputs_of(const Request& request) {
    const Setting& settings = request.settings;
    if (request.operands.size() > 1 || (request.operands.empty() && settings.find("logical_file") == nullptr)) {
        throw UsageError{"give one folder, or the files with --file NAME=PATH"};
    }
    SmokeInputs inputs = request.operands.empty() ? SmokeInputs{} : SmokeInputs::in_folder(request.operands.front());
    for (const auto& entry : settings.entries_of("logical_file")) {
        if (!has(logical_names(), upper(entry.key))) {
            throw UsageError{fmt::format("{} is not a logical name. {}", in_quotes(entry.key),
                                         suggestion(entry.key, logical_names()))};
        }
        if (entry.text() == "NONE") {  // as in SMOKE
            inputs.files.erase(upper(entry.key));
        } else {
            require_file(entry.path());
            inputs.files[upper(entry.key)] = entry.path();
        }
    }
    if (settings.find("griddesc") != nullptr) { inputs.files["GRIDDESC"] = path_of(settings, "griddesc"); }
    for (const auto& entry : settings.entries_of("env")) { inputs.settings[upper(entry.key)] = entry.text(); }
    const auto names = [&](const char* key, const char* name) {
        const auto entries = settings.entries_of(key);
        return std::any_of(entries.begin(), entries.end(),
                           [&](const Setting& entry) { return upper(entry.key) == name; });
    };
    if (names("logical_file", "GSCNV") && !names("env", "POLLUTANT_CONVERSION")) {
        inputs.settings["POLLUTANT_CONVERSION"] = inputs.files.contains("GSCNV") ? "Y" : "N";
    }
    if (names("logical_file", "SRGDESC") && !names("env", "SRGPRO_PATH")) {
        inputs.settings.erase("SRGPRO_PATH");
        inputs.settings.erase("SRGDESC");
    }
    inputs.grids = settings.texts_of("grid");
    if (inputs.files.empty()) {
        throw InputError{Place{request.operands.empty() ? "" : request.operands.front()},
                         "no file here has one of SMOKE's logical names",
                         "Name them with --file NAME=PATH; the names are " + join(logical_names()) + "."};
    }
    return inputs;
}

}  // namespace wellgrid
