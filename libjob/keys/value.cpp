#include "settings/settings.hpp"
#include "wellgrid/request.hpp"

namespace wellgrid {
namespace {

Setting scalar_setting(std::variant<std::string, double, bool> value) {
    return {.kind = Setting::Kind::scalar, .scalar = std::move(value)};
}

/// A list's items go by the list's key in messages.
// Recursive: as deep as the caller has nested its lists.
void give_key(Setting& setting, const std::string& key) {
    setting.key = key;
    if (setting.kind != Setting::Kind::list) { return; }
    for (Setting& item : setting.children) { give_key(item, key); }
}

}  // namespace

Value::Value(Setting setting) : m_setting{std::make_shared<const Setting>(std::move(setting))} {}
Value::Value(bool is_on) : Value{scalar_setting(is_on)} {}
Value::Value(int number) : Value{static_cast<double>(number)} {}
Value::Value(double number) : Value{scalar_setting(number)} {}
Value::Value(const char* text) : Value{std::string{text}} {}
Value::Value(std::string text) : Value{scalar_setting(std::move(text))} {}
Value::Value(const std::filesystem::path& path) : Value{path.string()} {}
Value::Value(const std::vector<std::string>& texts) : Value{list({texts.begin(), texts.end()})} {}

Value Value::list(const std::vector<Value>& items) {
    Setting setting{.kind = Setting::Kind::list};
    for (const Value& item : items) { setting.children.push_back(*item.m_setting); }
    return Value{std::move(setting)};
}

Value Value::table(const Keys& entries) {
    Setting setting;
    for (const auto& [key, value] : entries) { setting.children.push_back(value.as_setting(key)); }
    return Value{std::move(setting)};
}

Setting Value::as_setting(const std::string& key) const {
    Setting setting = *m_setting;
    give_key(setting, key);
    return setting;
}

}  // namespace wellgrid
