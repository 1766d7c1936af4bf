#include <fmt/core.h>

#include "case/case.hpp"
#include "days/draft.hpp"
#include "files/output_folder.hpp"
#include "steps/outlines.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

std::string cells_csv(const Audit& audit) {
    std::string text = "grid,kind,col,row,pollutant,tons\n";
    for (const auto& grid : audit.grids) {
        for (const auto& [kind, by_pollutant] :
             {std::pair{"nonpoint", &grid.nonpoint_cells}, {"point", &grid.point_cells}}) {
            for (const auto& [pollutant, cells] : *by_pollutant) {
                for (const auto& [number, tons] : cells) {
                    const Cell cell = grid.grid.cell_numbered(number);
                    text += fmt::format("{},{},{},{},{},{}\n", grid.grid.name, kind, cell.column, cell.row,
                                        csv_text(pollutant), plain_number(tons));
                }
            }
        }
    }
    return text;
}

}  // namespace

Audit check(const Case& asked, const Session& session) {
    const CheckJob& job = asked.parts().job_for<CheckJob>("check");
    const JobScope scope{with_threads(session, asked.parts().threads), nullptr};
    InputLog log{InputLog::Digests::not_kept};
    Audit audit;
    read_with_log(
        log, [&] { audit = audit_smoke_inputs(job.inputs, *read_outlines(job.outlines).counties, job.with_cells); });
    return audit;
}

void write_cells(const Audit& audit, const std::filesystem::path& file) {
    const auto status = std::filesystem::symlink_status(file);
    if (!std::filesystem::exists(status) || std::filesystem::is_regular_file(status)) {
        return write_whole(file, cells_csv(audit));
    }
    OutputFile{file, file.string()}.append(cells_csv(audit));  // a pipe, a device or a link, which must stay what it is
}

}  // namespace wellgrid
