#include "output/manifest.hpp"

#include <fmt/core.h>

#include <atomic>

#include "files/companions.hpp"
#include "files/files.hpp"
#include "files/sha256.hpp"
#include "machine/parallel.hpp"
#include "values/setting_names.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

using Json = nlohmann::json;

constexpr int manifest_format = 1;

std::string dump(const Json& json, int indent = -1) {
    return json.dump(indent, ' ', false, Json::error_handler_t::replace);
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
                         fmt::format("Use that release, or choose another folder with {}.", setting_name("output"))};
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

fs::path file_named(const std::string& portable) {
    return portable.starts_with(shipped_mark) ? shipped(portable.substr(shipped_mark.size())) : fs::path{portable};
}

Json names_json(const std::set<fs::path>& files) {
    std::set<std::string> names;
    for (const fs::path& file : files) { names.insert(portable_name(file)); }
    return names;
}

/// The files of one of the manifest's lists of names. A manifest can be edited, so the list may hold anything.
std::set<fs::path> files_listed(const Json& manifest, const char* key) {
    std::set<fs::path> files;
    for (const Json& name : manifest.value(key, Json::array())) {
        if (name.is_string()) { files.insert(file_named(name.get<std::string>())); }
    }
    return files;
}

Json provenance_of(const std::string& recipe, const Inputs& inputs) {
    std::map<std::string, Json> by_name;
    for (const auto& [file, part_of, sha256] : inputs.files) {
        Json& entry = by_name[portable_name(file)] = {{"file", portable_name(file)}, {"sha256", sha256}};
        if (!part_of.empty()) { entry["part_of"] = portable_name(part_of); }
    }
    Json json = Json::parse(recipe);
    json["format"] = manifest_format;
    json["inputs"] = Json::array();
    for (const auto& [name, entry] : by_name) { json["inputs"].push_back(entry); }
    json["input_folders"] = names_json(inputs.folders);
    json["absent"] = names_json(inputs.absent);
    return json;
}

/// SHA-256 by path.
using KnownFiles = std::map<fs::path, std::string>;

bool are_unchanged(const KnownFiles& known) {
    const std::vector<std::pair<fs::path, std::string>> files{known.begin(), known.end()};
    std::atomic<bool> same = true;
    parallel_for(files.size(), [&](std::size_t i) {
        std::error_code unreachable;
        const auto& [file, sha256] = files[i];
        try {
            if (same && !(fs::is_regular_file(file, unreachable) && sha256_of_file(file) == sha256)) { same = false; }
        } catch (const InputError&) { same = false; }
    });
    return same;
}

/// True if a run would now read a file that the earlier one did not: a layer's new companion, a new file in a folder,
/// or one that was looked for and absent. `inputs` are by absolute path.
bool has_new_input(const Json& manifest, const KnownFiles& inputs) {
    std::set<fs::path> wholes = files_listed(manifest, "input_folders");
    for (const Json& entry : manifest["inputs"]) {
        wholes.insert(file_named(entry.value("part_of", entry["file"].get<std::string>())));
    }
    for (const fs::path& whole : wholes) {
        for (const fs::path& part : parts_of(whole)) {
            if (!inputs.contains(fs::absolute(part))) { return true; }
        }
    }
    const auto absent = files_listed(manifest, "absent");
    return std::any_of(absent.begin(), absent.end(), is_input_there);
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

std::string provenance_json(const std::string& recipe, const Inputs& inputs) {
    return dump(provenance_of(recipe, inputs));
}

std::string manifest_json(const ManifestParts& parts) {
    Json manifest = provenance_of(parts.recipe, parts.inputs);
    if (!parts.wells.tables.empty()) { manifest["tables"] = tables_json(parts.wells); }
    if (!parts.is_complete) { manifest["complete"] = false; }
    manifest["outputs"] = Json::array();
    for (const auto& [name, digest] : parts.outputs) {
        manifest["outputs"].push_back({{"file", name}, {"sha256", digest}});
    }
    return dump(manifest, 1) + '\n';
}

// Parentheses, since braces would make a JSON array of the manifest.
EarlierRun::EarlierRun(fs::path folder) : m_folder{std::move(folder)}, m_manifest(earlier_manifest(m_folder)) {}

Digests EarlierRun::files() const {
    Digests digests = outputs_in(m_manifest);
    if (!m_manifest.empty()) { digests[manifest_name]; }
    return digests;
}

bool EarlierRun::is_the_same_as(const std::string& recipe, const Inputs& of_case) const {
    const Json wanted = Json::parse(recipe);
    for (const auto& item : wanted.items()) {
        if (m_manifest.value(item.key(), Json{}) != item.value()) { return false; }
    }
    if (m_manifest.contains("complete")) { return false; }

    KnownFiles inputs;
    for (const Json& entry : m_manifest["inputs"]) {
        inputs[fs::absolute(file_named(entry["file"].get<std::string>()))] = entry["sha256"];
    }
    const auto is_listed = [&](const InputFile& input) {
        const auto listed = inputs.find(fs::absolute(input.file));
        return listed != inputs.end() && listed->second == input.sha256;
    };
    KnownFiles outputs;
    for (const auto& [name, sha256] : outputs_in(m_manifest)) { outputs[m_folder / name] = sha256; }
    return std::all_of(of_case.files.begin(), of_case.files.end(), is_listed) && !has_new_input(m_manifest, inputs) &&
           are_unchanged(inputs) && are_unchanged(outputs);
}

}  // namespace wellgrid
