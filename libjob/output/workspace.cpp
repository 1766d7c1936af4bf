#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "case/keys.hpp"
#include "case/wells.hpp"
#include "files/companions.hpp"
#include "files/files.hpp"
#include "files/sha256.hpp"
#include "geometry/library_versions.hpp"
#include "machine/parallel.hpp"
#include "output/workspace.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

using Json = nlohmann::json;

constexpr const char* manifest_name = "manifest.json";
constexpr int manifest_format = 1;

// Recursive: as deep as the case file, which is bounded.
Json json_of(const Setting& setting) {
    if (setting.kind == Setting::Kind::scalar) {
        if (setting.is_number() && setting.number() == std::floor(setting.number()) &&
            std::abs(setting.number()) < 1e15) {
            return std::llround(setting.number());
        }
        return std::visit([](const auto& value) { return Json(value); }, setting.scalar);
    }
    Json json = setting.is_table() ? Json::object() : Json::array();
    for (const auto& child : setting.children) {
        (setting.is_table() ? json[child.key] : json.emplace_back()) = json_of(child);
    }
    return json;
}

std::string dump(const Json& json, int indent = -1) {
    return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

/// Everything that decides the results, apart from the inputs' content.
Json recipe_of(const Request& request) {
    Json settings = json_of(request.settings);
    for (const char* idle : {"output", "threads", "force"}) { settings.erase(idle); }
    Json flags = Json::array();  // a path counts from the case's folder, unless a flag gave it
    for (const auto& entry : request.settings.children) {
        if (!request.operands.empty() && entry.place.file.empty() && settings.contains(entry.key)) {
            flags.push_back(entry.key);
        }
    }
    return Json::parse(dump({{"format", manifest_format},
                             {"flags", flags},
                             {"version", program_version()},
                             {"libraries", library_versions()},
                             {"command", request.command},
                             {"case", request.operands},
                             {"settings", settings}}));
}

/// An empty object if there is none, or if the file is not ours.
Json earlier_manifest(const fs::path& folder) {
    if (!fs::is_regular_file(folder / manifest_name)) { return Json::object(); }
    std::string text;
    try {
        text = read_text(folder / manifest_name);
    } catch (const InputError&) { return Json::object(); }
    const Json json = Json::parse(
        text, [](int depth, auto, auto&) { return depth < 50; }, false);
    if (json.is_object() && json.contains("version") && json.value("format", Json{}).is_number() &&
        json["format"] > manifest_format) {
        throw InputError{Place{(folder / manifest_name).string()}, "a later release of wellgrid wrote this folder",
                         "Use that release, or choose another folder with -o."};
    }
    const auto has_digests = [&](const char* key) {
        return json.contains(key) && json[key].is_array() &&
               std::all_of(json[key].begin(), json[key].end(), [](const Json& entry) {
                   return entry.is_object() && entry.value("file", Json{}).is_string() &&
                          entry.value("sha256", Json{}).is_string() && entry.value("part_of", Json("")).is_string();
               });
    };
    return json.is_object() && json.contains("format") && has_digests("outputs") && has_digests("inputs")
               ? json
               : Json::object();
}

Digests outputs_in(const Json& manifest) {
    Digests digests;
    for (const auto& entry : manifest.value("outputs", Json::array())) { digests[entry["file"]] = entry["sha256"]; }
    return digests;
}

constexpr std::string_view shipped_mark = "wellgrid:";

/// A shipped file is named without the folder that the program happens to be installed in.
std::string portable_name(const fs::path& file) {
    const std::string root = shipped("").string();
    const std::string name = file.string();
    const bool ours =
        name.starts_with(root + "data/") || name.starts_with(root + "grids/") || name.starts_with(root + "shapefiles/");
    return ours ? std::string{shipped_mark} + name.substr(root.size()) : name;
}

Json inputs_json(const std::vector<fs::path>& inputs) {
    std::map<fs::path, Json> by_part;
    for (const auto& input : inputs) {
        for (const auto& part : parts_of(input)) {
            by_part[part]["file"] = portable_name(part);
            if (part != input) { by_part[part]["part_of"] = portable_name(input); }
        }
    }
    std::vector<std::pair<fs::path, Json>> parts{by_part.begin(), by_part.end()};
    parallel_for(parts.size(), [&](std::size_t i) { parts[i].second["sha256"] = sha256_of_file(parts[i].first); });
    std::map<std::string, Json> by_name;
    for (const auto& [part, entry] : parts) { by_name[entry["file"]] = entry; }
    Json list = Json::array();
    for (const auto& [name, entry] : by_name) { list.push_back(entry); }
    return list;
}

fs::path output_of(const Request& request) {
    if (request.settings.text_or("output").empty()) { throw UsageError{"the output folder is missing: give -o DIR"}; }
    return request.settings.at("output").path();
}

Json tables_json(const WellSet& wells) {
    Json tables = Json::array();
    for (const auto& table : wells.tables) {
        Json columns = Json::object();
        for (const auto& use : table.columns) {
            columns[use.column] = use.detail.empty() ? use.role : fmt::format("{} ({})", use.role, use.detail);
        }
        tables.push_back({{"table", table.name},
                          {"rows", table.rows},
                          {"purpose", table.purpose},
                          {"layout", table.layout},
                          {"columns", columns},
                          {"coordinates", table.coordinate_operations}});
    }
    return tables;
}

}  // namespace

Workspace::Workspace(const Request& request) : m_request{request}, m_output{output_of(request), manifest_name} {
    current_job().inputs->ignore(m_output.scratch_folder());
}

bool Workspace::is_up_to_date(Console& console) {
    const WorkingFor unlogged{{}};
    const Json earlier = earlier_manifest(m_output.path());
    const Json recipe = recipe_of(m_request);
    const auto items = recipe.items();
    if (is_on(m_request.settings, "force") || earlier.contains("complete") ||
        !std::all_of(items.begin(), items.end(),
                     [&](const auto& item) { return earlier.value(item.key(), Json{}) == item.value(); })) {
        return false;
    }
    std::vector<fs::path> inputs;
    // A pattern may match more than it did.
    for (const auto& file : well_reading(m_request.settings).files) { inputs.push_back(file.path); }
    for (const auto& entry : earlier["inputs"]) {
        const std::string name = entry.value("part_of", entry["file"].get<std::string>());
        inputs.push_back(name.starts_with(shipped_mark) ? shipped(name.substr(shipped_mark.size())) : fs::path{name});
    }
    const Digests outputs = outputs_in(earlier);
    const auto is_whole = [&](const auto& entry) {
        return fs::is_regular_file(m_output.path() / entry.first) &&
               sha256_of_file(m_output.path() / entry.first) == entry.second;
    };
    const auto exists = [](const fs::path& input) { return fs::is_regular_file(input) || fs::is_directory(input); };
    if (!std::all_of(inputs.begin(), inputs.end(), exists) || dump(inputs_json(inputs)) != dump(earlier["inputs"]) ||
        !std::all_of(outputs.begin(), outputs.end(), is_whole)) {
        return false;
    }
    console.out << fmt::format(
        "{} is up to date: its inputs and settings are unchanged, so nothing was done. --force runs it again.\n",
        m_output.path().string());
    return true;
}

std::string Workspace::provenance() {
    std::vector<fs::path> inputs;
    for (const InputFile& input : current_job().inputs->settle().files) {
        inputs.push_back(input.part_of.empty() ? input.file : input.part_of);
    }
    inputs.insert(inputs.end(), m_request.operands.begin(), m_request.operands.end());
    std::erase_if(inputs, [&](const fs::path& file) {
        return file == m_output.path() / manifest_name || file.string().starts_with(m_output.scratch_folder().string());
    });
    Json json = recipe_of(m_request);
    json["inputs"] = inputs_json(inputs);
    return dump(json);
}

std::string Workspace::commit(const WellSet* wells, bool complete) {
    Json manifest;
    Digests staged;
    in_parallel({[&] { manifest = Json::parse(provenance()); }, [&] { staged = m_output.staged_digests(); }});
    if (wells != nullptr) { manifest["tables"] = tables_json(*wells); }
    if (!complete) { manifest["complete"] = false; }
    manifest["outputs"] = Json::array();
    for (const auto& [name, digest] : staged) { manifest["outputs"].push_back({{"file", name}, {"sha256", digest}}); }
    std::vector<fs::path> inputs;
    for (const auto& entry : manifest["inputs"]) { inputs.emplace_back(entry["file"].get<std::string>()); }
    const Json earlier = earlier_manifest(m_output.path());
    Digests ours = outputs_in(earlier);
    if (!earlier.empty()) { ours[manifest_name]; }
    const auto removed = m_output.commit(dump(manifest, 1) + '\n', ours, inputs);
    return fmt::format("Wrote {} to {}{}.\n", counted(manifest["outputs"].size() + 1, "file"), m_output.path().string(),
                       removed.empty() ? "" : fmt::format(", and removed {} of the run before", removed.size()));
}

}  // namespace wellgrid
