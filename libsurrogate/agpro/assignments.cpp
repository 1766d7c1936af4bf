#include "agpro/assignments.hpp"

namespace wellgrid {

CrossReference reassigned(const CrossReference& xref, const Assignments& changes, const Inventory& sources) {
    if (changes.empty()) { return xref; }
    CrossReference changed;
    for (const auto& [source, code] : changes) {
        const auto* row = xref.match(source.first, source.second, true);
        if (row == nullptr || row->code != code || row != xref.match(source.first, source.second)) {
            changed.add({source.first.code, source.second, code});
        }
    }
    for (const auto& row : xref.rows()) { changed.add(row); }
    for (const Emission& source : sources) {
        const auto* before = xref.match(source.county, source.scc);
        const auto* after = changed.match(source.county, source.scc);
        const auto change = changes.find({source.county, source.scc});
        if (before == nullptr && change == changes.end()) { continue; }
        const int wanted = change != changes.end() ? change->second : before->code;
        if (after->code != wanted) { changed.add({source.county.code, source.scc, wanted}); }
    }
    return changed;
}

int free_code(int code, const std::set<int>& taken) {
    while (taken.contains(code)) { code += 10'000; }
    return code;
}

}  // namespace wellgrid
