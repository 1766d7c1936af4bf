#pragma once

#include <algorithm>
#include <array>
#include <type_traits>

// GDAL and the 130 libraries that come with it take longer to load than a small job takes to run, and most jobs need
// none of them. So it, PROJ, netCDF and cairo are not linked: each is loaded when one of its functions is first called.
namespace wellgrid {

/// A shared library, as the build found it. See wellgrid_on_demand in cmake/targets.cmake.
struct SharedLibrary {
    const char* path;     ///< ends with its soname, by which it is also looked for if it is not there
    const char* release;  ///< the name of the file that the path led to, which holds its whole version

    /// Throws InputError if the library cannot be loaded.
    [[nodiscard]] void* function(const char* name) const;
    /// True unless it has been upgraded or moved. It is not loaded.
    [[nodiscard]] bool is_as_built() const;
};

template <std::size_t Size>
struct FunctionName {
    // NOLINTNEXTLINE(*-avoid-c-arrays): a string literal, as a template's argument
    constexpr FunctionName(const char (&text)[Size]) { std::copy_n(text, Size, letters.begin()); }
    std::array<char, Size> letters{};
};

template <const SharedLibrary& Library, FunctionName Name, typename Function>
struct OnDemand;

template <const SharedLibrary& Library, FunctionName Name, typename Result, typename... Arguments>
struct OnDemand<Library, Name, Result(Arguments...)> {
    static Result call(Arguments... arguments) {
        static const auto found = reinterpret_cast<Result (*)(Arguments...)>(Library.function(Name.letters.data()));
        return found(arguments...);
    }
};

/// For a function's type without its attributes.
template <typename Result, typename... Arguments>
std::type_identity<Result(Arguments...)> signature_of(Result (*function)(Arguments...));

}  // namespace wellgrid

/// Within namespace wellgrid, this hides the library's own declaration. The linker refuses a function that has no such
/// line.
// NOLINTNEXTLINE(bugprone-macro-parentheses): it declares a name
#define WELLGRID_ON_DEMAND(library, name) \
    inline constexpr auto& name = OnDemand<library, #name, decltype(signature_of(::name))::type>::call
