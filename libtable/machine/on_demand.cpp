#include "machine/on_demand.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include <filesystem>

#include "wellgrid/error.hpp"

namespace wellgrid {

void* SharedLibrary::function(const char* name) const {
    const std::string soname = std::filesystem::path{path}.filename();
    void* library = ::dlopen(path, RTLD_LAZY);  // it stays loaded
    if (library == nullptr) { library = ::dlopen(soname.c_str(), RTLD_LAZY); }
    void* found = library == nullptr ? nullptr : ::dlsym(library, name);
    if (found == nullptr) {
        const char* why = ::dlerror();  // NOLINT(concurrency-mt-unsafe): each thread has its own message
        throw InputError{
            fmt::format("this job needs {}, which cannot be loaded: {}", soname, why == nullptr ? name : why),
            "Install it, or add its folder to LD_LIBRARY_PATH. If only another version is at hand, build wellgrid "
            "again."};
    }
    return found;
}

bool SharedLibrary::is_as_built() const {
    std::error_code missing;
    return std::filesystem::canonical(path, missing).filename() == release;
}

}  // namespace wellgrid
