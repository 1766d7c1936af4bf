#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "wellgrid/error.hpp"

// What a caller asks for, in the words of the case file and the command line. wellgrid/job.hpp makes a Case of it.
namespace wellgrid {

struct Setting;

/// The value of a key, as a case file could give it. A path counts from the working folder.
class Value {
public:
    Value(bool is_on);
    Value(int number);
    Value(double number);
    Value(const char* text);
    Value(std::string text);
    Value(const std::filesystem::path& path);
    Value(const std::vector<std::string>& texts);
    static Value list(const std::vector<Value>& items);
    static Value table(const std::vector<std::pair<std::string, Value>>& entries);

    /// For the library's own use.
    [[nodiscard]] Setting as_setting(const std::string& key) const;

private:
    explicit Value(Setting setting);

    std::shared_ptr<const Setting> m_setting;
};

using Keys = std::vector<std::pair<std::string, Value>>;

struct Request {
    /// One of the program's commands: run, allocate, surrogates, inventory, forecast, check, hourly and so on.
    std::string command = "run";
    /// What follows the command without a flag: a case file, or for check and hourly the folder of a set.
    std::vector<std::string> operands;
    /// They are laid over those of the case file, as flags are.
    Keys keys;
};

/// A setting that has a flag. The help, the man page, the shell's completion and the case file's keys all come from
/// the table of these.
struct Option {
    enum Kind { flag, text, texts, files, number, pairs };

    const char* name = "";  ///< the flag, without its dashes
    Kind kind = flag;
    const char* value = "";     ///< as the help shows it
    const char* commands = "";  ///< a letter for each; ask `serves`
    const char* help = "";
    const char* own_key = nullptr;  ///< where the key is not the name; ask `key`

    /// Its name in a case file and in Request::keys.
    [[nodiscard]] std::string key() const;
    [[nodiscard]] bool serves(std::string_view command) const;
    /// The value that the flag stands for when it is followed by these words. Throws UsageError if they do not suit it.
    [[nodiscard]] Value value_of(const std::vector<std::string>& words) const;
};

struct OptionGroup {
    const char* title = "";
    std::vector<Option> options;
};

/// By subject, in the order of the help.
std::span<const OptionGroup> option_groups();
std::span<const Option> all_options();

/// The one of `known` that `name` is most likely a slip for; empty if none is near.
std::string nearest_name(std::string_view name, std::span<const std::string> known);

/// Such as "1.1.0".
std::string_view program_version();
/// Such as "GDAL 3.6.2, PROJ 9.1.1, GEOS 3.11.1".
std::string library_versions();

}  // namespace wellgrid
