#include "wellgrid/method.hpp"

#include <fmt/core.h>

#include "values/setting_names.hpp"

namespace wellgrid {

void Method::add_remarks(const MethodRemarks& remarks) {
    m_gaps.insert(m_gaps.end(), remarks.gaps.begin(), remarks.gaps.end());
    m_notes.insert(m_notes.end(), remarks.notes.begin(), remarks.notes.end());
    m_findings.insert(m_findings.end(), remarks.findings.begin(), remarks.findings.end());
}

void Method::await_facilities(int state) {
    m_awaiting[m_gaps.size()] = state;
    add_gap(fmt::format("medium-sized facilities in {}: the method takes them from the agency. Give them with {}.",
                        state_abbreviation(state), setting_name("medium_facilities")));
}

}  // namespace wellgrid
