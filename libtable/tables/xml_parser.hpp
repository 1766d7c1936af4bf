#pragma once

#include <expat.h>

#include <exception>
#include <memory>
#include <string>
#include <string_view>

#include "tables/table.hpp"

namespace wellgrid {

/// Expat, for text that is UTF-8 already. It refuses a document that declares entities, so none is ever fetched or
/// expanded. `Listener` has `open(name, attributes)`, `text(characters)` and `close(name)`.
template <typename Listener>
class XmlParser {
public:
    XmlParser(Listener& listener, std::string name) : m_listener{listener}, m_name{std::move(name)} {
        if (!m_parser) { throw std::bad_alloc{}; }
        XML_SetUserData(m_parser.get(), this);
        XML_SetElementHandler(m_parser.get(), on_open, on_close);
        XML_SetCharacterDataHandler(m_parser.get(), on_text);
        XML_SetEntityDeclHandler(m_parser.get(), [](void* self, const char*, int, const char*, int, const char*,
                                                    const char*, const char*, const char*) { refuse_entity(self); });
        XML_SetSkippedEntityHandler(m_parser.get(), [](void* self, const char*, int) { refuse_entity(self); });
    }
    XmlParser(const XmlParser&) = delete;
    XmlParser& operator=(const XmlParser&) = delete;
    ~XmlParser() = default;

    void parse(std::string_view text, bool is_last) {
        m_given += text.size();
        const XML_Status status =
            XML_Parse(m_parser.get(), text.data(), static_cast<int>(text.size()), is_last ? 1 : 0);
        if (m_error) { std::rethrow_exception(m_error); }
        if (status == XML_STATUS_ERROR) {
            const XML_Error error = XML_GetErrorCode(m_parser.get());
            fail(is_last ? "the XML ends before its elements are closed"
                         : std::string{"the XML is not well formed: "} + XML_ErrorString(error),
                 is_last ? "Download it again." : "Correct it there, or download it again.");
        }
        // Expat keeps a tag or a comment until it ends.
        if (m_given - static_cast<std::size_t>(std::max<XML_Index>(0, XML_GetCurrentByteIndex(m_parser.get()))) >
            2 * limits::row_bytes) {
            fail("a tag or a comment is longer than the limit of 8 MiB", "Check the file.");
        }
    }

    [[noreturn]] void fail(std::string_view problem, std::string_view mend) const {
        throw InputError{Place::at_line(m_name, XML_GetCurrentLineNumber(m_parser.get())), problem, mend};
    }

private:
    /// An exception may not pass through expat.
    template <typename Work>
    static void guarded(void* self, const Work& work) {
        auto& parser = *static_cast<XmlParser*>(self);
        if (parser.m_error) { return; }
        try {
            work(parser);
        } catch (...) {
            parser.m_error = std::current_exception();
            XML_StopParser(parser.m_parser.get(), XML_FALSE);
        }
    }

    static void on_open(void* self, const char* name, const char** attributes) {
        guarded(self, [&](XmlParser& parser) { parser.m_listener.open(name, attributes); });
    }
    static void on_close(void* self, const char* name) {
        guarded(self, [&](XmlParser& parser) { parser.m_listener.close(name); });
    }
    static void on_text(void* self, const char* text, int size) {
        guarded(self, [&](XmlParser& parser) { parser.m_listener.text({text, static_cast<std::size_t>(size)}); });
    }
    static void refuse_entity(void* self) {
        guarded(self, [](const XmlParser& parser) {
            parser.fail("the XML has entities of its own, which are never fetched or expanded",
                        "If you trust it, expand them with: xmllint --noent --dropdtd");
        });
    }

    Listener& m_listener;
    std::string m_name;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> m_parser{XML_ParserCreate("UTF-8"), &XML_ParserFree};
    std::exception_ptr m_error;
    std::size_t m_given = 0;
};

}  // namespace wellgrid
