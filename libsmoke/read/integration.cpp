#include "read/integration.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "files/files.hpp"
#include "inventories/smoke_text.hpp"
#include "read/matching.hpp"

namespace wellgrid {
namespace {

/// The keys under which a row of NHAPEXCLUDE could name the source.
std::vector<std::string> keys_of(const AuditedSource& source) {
    std::vector<std::string> keys = region_keys(source);
    keys.pop_back();
    const bool is_short = scc_key(source.scc).size() <= 8;
    for (const std::size_t digits :
         is_short ? std::array<std::size_t, 3>{3, 5, 8} : std::array<std::size_t, 3>{2, 4, 7}) {
        for (std::string& key : scc_keys(source, scc_family(source.scc, digits))) { keys.push_back(std::move(key)); }
    }
    for (std::size_t count = 1; source.point && count <= source.point->ids.size(); ++count) {
        for (const std::string& scc : {source.scc, std::string{}}) {
            keys.push_back(match_key(source.region, scc, std::span{source.point->ids}.first(count)));
        }
    }
    return keys;
}

/// By source. The file lists those that are not integrated or, under /INCLUDE/, those that are.
std::vector<bool> integrated_by(const std::filesystem::path& file, const Sector& sector, ProblemLog& log) {
    std::unordered_set<std::string> listed;
    bool includes = false;
    bool has_ended = false;
    for_each_line(file, [&](std::string_view line, std::size_t number) {
        includes = includes || contains(line, "/INCLUDE/");
        has_ended = has_ended || contains(line, "/END/");
        if (has_ended || contains(line, "CLUDE/") || trim(line).empty() || line.starts_with('#')) { return; }
        Fields fields = fields_as_smoke(line);
        fields.resize(6);
        const auto region = region_key(fields[0]);
        if (!region) { log.report(Effect::stops, Place::at_line(file.string(), number), "the region is not a number"); }
        const std::vector<std::string> ids(fields.begin() + 2, fields.begin() + (sector.of_points ? 6 : 2));
        listed.insert(match_key(region.value_or(0), fields[1], ids));
    });
    if (listed.empty()) { log.tally("", Effect::stops, Place{file.string()}, "the file lists no source"); }
    std::vector<bool> integrated;
    for (const AuditedSource& source : sector.sources) {
        const auto is_listed = [&](const std::string& key) { return listed.contains(key); };
        integrated.push_back(std::ranges::any_of(keys_of(source), is_listed) == includes);
    }
    return integrated;
}

class Integration {
public:
    Integration(const std::vector<InvtableRow>& invtable, Sector& sector, ProblemLog& log)
        : m_sector{sector},
          m_log{log},
          m_without_haps{sector.names->emplace_back(PollutantNames{"NONHAPVOC", "NONHAPVOC"})} {
        for (const InvtableRow& row : invtable) {
            if (row.kept) { m_kept.emplace(row.name, &row); }
            if (row.kept && row.within_voc && row.factor > 0) { m_parts.insert(row.code); }
        }
    }

    [[nodiscard]] bool keeps(const std::string& name) const { return m_kept.contains(name); }
    [[nodiscard]] bool is_marked(const Emitted& emitted) const {
        const auto row = m_kept.find(emitted.name());
        return row != m_kept.end() && row->second->within_voc;
    }
    [[nodiscard]] bool marks_any() const {
        return std::ranges::any_of(m_kept, [](const auto& entry) { return entry.second->within_voc; });
    }
    /// The codes that VOC is divided into.
    [[nodiscard]] const std::set<std::string>& parts() const { return m_parts; }

    void integrate(AuditedSource& source) {
        std::vector<const Emitted*> haps;
        double left = 0;
        for (const Emitted& emitted : source.emitted) {
            if (!is_marked(emitted)) { continue; }
            haps.push_back(&emitted);
            left += emitted.tons;
        }
        std::vector<const Emitted*> voc;
        for (const Emitted& emitted : source.emitted) {
            if (emitted.name() == "VOC") { voc.push_back(&emitted); }
        }
        if (haps.empty() != voc.empty()) {
            add_tons(
                m_log
                    .tally(source.place.file, Effect::stops, source.place,
                           "under SMK_PROCESS_HAPS a source that is integrated must have both VOC and HAPs, or neither")
                    .tons,
                source);
        }
        const auto has_rows = [&](const Emitted* emitted) {
            const Periods& own = m_sector.periods_of(*emitted);
            return !own.daily.empty() || !own.hourly.empty();
        };
        if (std::ranges::any_of(source.emitted, [&](const Emitted& emitted) { return has_rows(&emitted); }) &&
            (std::ranges::none_of(voc, has_rows) || std::ranges::none_of(haps, has_rows))) {
            Problem& problem = m_log.tally("", Effect::doubt, source.place,
                                           "Smkinven stops on an integrated source whose daily or hourly rows lack VOC "
                                           "or HAPs; list it in NHAPEXCLUDE. `wellgrid hourly` takes it");
            add_tons(problem.tons, source);
        }
        const std::uint32_t periods = voc.empty() ? 0 : m_sector.add_difference(voc, haps);
        for (Emitted& emitted : source.emitted) {
            if (emitted.name() != "VOC") { continue; }
            const double taken = std::min(left, emitted.tons);
            const bool is_within_first = periods != 0 && &emitted != voc.front();
            emitted = {&m_without_haps, emitted.tons - taken, 0, is_within_first ? m_sector.add_periods({}) : periods};
            left -= taken;
        }
    }

    void leave(AuditedSource& source) {
        for (Emitted& emitted : source.emitted) {
            if (!is_marked(emitted)) { continue; }
            const InvtableRow& row = *m_kept.at(emitted.name());
            const std::string renamed = row.name.substr(0, 12) + "_NOI";
            if (emitted.periods != 0 && !m_sector.periods_of(emitted).daily.empty() && row.is_model_species) {
                m_log.tally(Effect::doubt, source.place,
                            "SMOKE may drop the daily HAPs of a source that is not integrated (its issue 148)",
                            emitted.code(), emitted.tons);
            }
            if (!row.is_model_species) {
                emitted = {emitted.names};
            } else if (!row.is_explicit && !keeps(renamed)) {
                m_log.tally("", Effect::stops, row.place,
                            "a source that is not integrated needs the name " + renamed + " in INVTABLE");
            } else if (!row.is_explicit) {
                emitted.names = &m_sector.names->emplace_back(PollutantNames{emitted.code(), renamed});
            }
        }
    }

private:
    Sector& m_sector;
    ProblemLog& m_log;
    const PollutantNames& m_without_haps;
    std::map<std::string, const InvtableRow*> m_kept;  // the first row of each name
    std::set<std::string> m_parts{"NONHAPVOC"};
};

}  // namespace

void process_haps(const SmokeInputs& inputs, const std::optional<std::vector<InvtableRow>>& invtable, Sector& sector,
                  ProblemLog& log) {
    const std::string way = setting_of(inputs, "SMK_PROCESS_HAPS");
    const Place script{inputs.script};
    const auto* exclusions = file_of(inputs, "NHAPEXCLUDE");
    if (exclusions != nullptr && way != "PARTIAL") {
        log.tally("", Effect::doubt, Place{exclusions->string()},
                  "NHAPEXCLUDE is not read, since SMK_PROCESS_HAPS is not PARTIAL");
    }
    if (way != "ALL" && way != "PARTIAL" && way != "NONE") { return; }
    if (!invtable) { return log.unsupported(script, "SMK_PROCESS_HAPS=" + way + " without an INVTABLE"); }
    Integration integration{*invtable, sector, log};
    const auto stop = [&](const std::string& lack) {
        log.tally("", Effect::stops, script, fmt::format("SMK_PROCESS_HAPS={} needs {}", way, lack));
    };
    if (way == "PARTIAL" && exclusions == nullptr) { return stop("NHAPEXCLUDE"); }
    if (!integration.keeps("VOC")) { return; }
    if (!integration.keeps("NONHAPVOC")) { return stop("the name NONHAPVOC in INVTABLE"); }
    if (integration.marks_any() && !integration.keeps("VOC_INV")) { stop("the name VOC_INV in INVTABLE"); }
    const auto has_haps = [&](const AuditedSource& source) {
        return std::ranges::any_of(source.emitted,
                                   [&](const Emitted& emitted) { return integration.is_marked(emitted); });
    };
    if (std::ranges::none_of(sector.sources, has_haps)) { return; }
    const std::vector<bool> integrated =
        way == "PARTIAL" ? integrated_by(*exclusions, sector, log) : std::vector(sector.sources.size(), way == "ALL");
    if (!has(integrated, false)) { sector.parts["VOC"] = integration.parts(); }
    for (std::size_t i = 0; i < integrated.size(); ++i) {
        integrated[i] ? integration.integrate(sector.sources[i]) : integration.leave(sector.sources[i]);
    }
}

}  // namespace wellgrid
