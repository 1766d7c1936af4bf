#include <fmt/core.h>

#include <utility>

#include "output/findings.hpp"
#include "values/text.hpp"

namespace wellgrid {

void write_findings(const Findings& findings, OutputFolder& output) {
    OutputFile file = output.create("findings.csv");
    std::string text = "file,row,well,what,why,oil,gas,water,action,column\n";
    for (const Finding& f : findings) {
        text +=
            fmt::format("{},{},{},{},{}", csv_text(f.place.file), f.place.row == 0 ? "" : std::to_string(f.place.row),
                        csv_text(f.well), csv_text(f.what), csv_text(f.why));
        for (const double volume : {f.volumes.oil, f.volumes.gas, f.volumes.water}) {
            text += ',';
            append_number(text, volume);
        }
        text += fmt::format(",{},{}\n", name_of(f.action), csv_text(f.place.column));
        if (text.size() > (1U << 18U)) { file.append(std::exchange(text, {})); }
    }
    file.append(text);
}

}  // namespace wellgrid
