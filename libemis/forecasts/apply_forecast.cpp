// Inventories through a forecast, and the account of what each step did.
#include <fmt/core.h>

#include "inventories/pollutants.hpp"
#include "output/outputs.hpp"
#include "packets/gcntl_trial.hpp"
#include "values/parse.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace fs = std::filesystem;
namespace {

Date cutoff_of(const Setting& settings, const char* key, int year) {
    const auto day = parse_period(fmt::format("{}-{}", year, settings.text_or(key, "07-01")));
    if (!day) { settings.at(key).fail("this is not a month and a day", "Write it like 07-01."); }
    return day->start;
}

/// A code that is blank or mangled would match no packet, and its source would pass as if it were meant to.
void require_codes(const Ff10Record& source) {
    for (const std::size_t column : {source.layout().scc, source.layout().pollutant}) {
        const std::string_view code = source[column];
        const std::string_view marks = column == source.layout().scc ? "" : "-_.";
        const auto allowed = [&](char c) {
            return is_digit(c) || is_letter(c) || marks.find(c) != std::string_view::npos;
        };
        if (code.empty() || !std::all_of(code.begin(), code.end(), allowed)) {
            throw InputError{source.place(column), fmt::format("{} is not a code", in_quotes(code)),
                             "Give it as FF10 has it. In a spreadsheet, keep the column as text."};
        }
    }
}

using StepTons = std::map<std::string, TonsByPollutant>;  // by step

void account_for(const PacketEngine& engine, PacketKind kind, const std::string& step, std::string& changes,
                 std::string& unmatched, StepTons& tons) {
    const auto& records = engine.packets()[kind];
    std::string built_file = fmt::format("packets/{}.csv", step);
    std::replace(built_file.begin(), built_file.end(), ' ', '_');
    std::size_t built_row = 1;  // its header
    for (std::size_t i = 0; i < records.size(); ++i) {
        const PacketRecord& r = records[i];
        const bool built = r.place.file.empty();
        const std::string start =
            fmt::format("{},{},{},{},{},{}", step, csv_text(built ? built_file : r.place.file),
                        built ? ++built_row : r.place.row, r.region, csv_text(r.facility), csv_text(r.scc));
        if (engine.effect(kind, i).empty()) {
            unmatched += fmt::format("{},{},{}\n", start, csv_text(r.pollutant), csv_text(engine.why_unused(kind, i)));
        }
        for (const auto& [pollutant, change] : engine.effect(kind, i)) {
            changes += fmt::format("{},{},{},{},{},{}\n", start, csv_text(pollutant), change.sources,
                                   plain_number(change.before), plain_number(change.after),
                                   plain_number(change.after - change.before));
            tons[step][pollutant] += change.after - change.before;
        }
    }
}

std::string steps_table(StepTons& tons, Years years) {
    std::vector<std::string> shown;
    for (const auto& known : known_pollutants()) {
        if ((tons["base"].contains(known.code) || tons["future"].contains(known.code)) && shown.size() < 6) {
            shown.push_back(known.code);
        }
    }
    for (const auto& [pollutant, value] : shown.empty() ? tons["base"] : TonsByPollutant{}) {
        shown.push_back(pollutant);
    }
    shown.resize(std::min<std::size_t>(shown.size(), 6));
    std::vector<std::vector<std::string>> rows{{"Tons a year"}};
    for (const auto& code : shown) { rows.front().push_back(pollutant_named(code).name); }
    for (const std::string step : {"base", "outside the sector", "to base year", "closure", "projection",
                                   "new development", "control", "allowable", "future"}) {
        if (!tons.contains(step)) { continue; }
        const bool is_total = step == "base" || step == "future";
        rows.push_back({is_total ? std::to_string(step == "base" ? years.base : years.future) : "  " + step});
        for (const auto& code : shown) {
            rows.back().push_back((!is_total && tons[step][code] > 0 ? "+" : "") + tons_text(tons[step][code]));
        }
    }
    return text_table(rows, 1);
}

void write_built_packets(const Forecast& forecast, OutputFolder& output) {
    const auto write = [&](std::vector<PacketRecord> records, PacketKind kind, std::string_view name) {
        std::erase_if(records, [](const PacketRecord& record) { return !record.place.file.empty(); });
        if (!records.empty()) { output.write(fmt::format("packets/{}.csv", name), packet_csv(records, kind)); }
    };
    for (const PacketKind kind : packet_kinds) { write(forecast.packets[kind], kind, name_of(kind)); }
    write(forecast.to_base_year, PacketKind::projection, "to_base_year");
}

}  // namespace

std::string apply_forecast(const Setting& settings, Years years, const std::vector<fs::path>& inventories,
                           const Forecast& forecast, OutputFolder& output, SmokeSet& beside,
                           const std::function<void(const Ff10Record&)>& use) {
    Packets carried;
    carried[PacketKind::projection] = forecast.to_base_year;
    PacketEngine to_base_year{carried, {}, {}};
    PacketEngine engine{forecast.packets, cutoff_of(settings, "closure_cutoff", years.future),
                        cutoff_of(settings, "control_cutoff", years.future)};
    GcntlTrial gcntl{forecast, years};
    StepTons tons{{"base", {}}, {"future", {}}};
    const auto count = [&](const char* step, const Ff10Record& source, double sign) {
        tons[step][std::string{source[source.layout().pollutant]}] += sign * annual_tons(source);
    };
    const auto finish = [&](Ff10Record& source, PacketKind first) {
        if (!engine.apply(source, first)) { return; }
        count("future", source, 1);
        use(source);
    };
    for (const auto& file : inventories) {
        read_inventory(
            file, [](const InventoryHeader&) {},
            [&](Ff10Record& source) {
                require_codes(source);
                count("base", source, 1);
                if (forecast.in_sector && !forecast.in_sector(source)) {
                    return count("outside the sector", source, -1);
                }
                to_base_year.apply(source);
                gcntl.before(source);
                finish(source, PacketKind::closure);
                if (gcntl.text()) { gcntl.after(annual_tons(source)); }
            });
    }
    for (const Emission& added : forecast.added) {
        Ff10Record source{InventoryKind::nonpoint};
        const Ff10Layout& at = source.layout();
        for (const auto& [column, text] :
             {std::pair{at.region, added.county.text()}, {at.scc, added.scc}, {at.pollutant, added.pollutant}}) {
            source.set(column, text);
        }
        source.set(at.tons, added.tons);
        count("new development", source, 1);
        finish(source, PacketKind::control);
    }
    std::string changes = "step,file,row,region,facility,scc,pollutant,sources,tons_before,tons_after,change\n";
    std::string unmatched = "step,file,row,region,facility,scc,pollutant,why\n";
    account_for(to_base_year, PacketKind::projection, "to base year", changes, unmatched, tons);
    for (const PacketKind kind : packet_kinds) {
        account_for(engine, kind, std::string{name_of(kind)}, changes, unmatched, tons);
    }
    output.write("changes.csv", changes);
    output.write("unmatched.csv", unmatched);
    write_built_packets(forecast, output);
    if (const auto& text = gcntl.text()) { beside.more_files["GCNTL"] = *text; }
    const auto idle = static_cast<std::size_t>(std::count(unmatched.begin(), unmatched.end(), '\n') - 1);
    return steps_table(tons, years) +
           (idle == 0 ? "" : fmt::format("{} matched nothing: see unmatched.csv.\n", counted(idle, "packet record")));
}

}  // namespace wellgrid
