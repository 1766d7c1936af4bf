#include "forecasts/apply_forecast.hpp"

#include <fmt/core.h>

#include "forecasts/base_year.hpp"
#include "forecasts/gcntl_trial.hpp"
#include "inventories/inventory_files.hpp"
#include "inventories/months.hpp"
#include "places/countries.hpp"
#include "values/text.hpp"

namespace wellgrid {
namespace {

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

std::map<std::string, std::string> built_packets(const Forecast& forecast) {
    std::map<std::string, std::string> files;
    const auto write = [&](const std::vector<PacketRecord>& all, PacketKind kind, std::string_view name) {
        std::vector<PacketRecord> records;
        std::copy_if(all.begin(), all.end(), std::back_inserter(records),
                     [](const PacketRecord& record) { return record.place.file.empty(); });
        if (!records.empty()) { files[fmt::format("packets/{}.csv", name)] = packet_csv(records, kind); }
    };
    for (const PacketKind kind : packet_kinds) { write(forecast.packets[kind], kind, name_of(kind)); }
    write(forecast.to_base_year, PacketKind::projection, "to_base_year");
    return files;
}

void fill_from(const Emission& added, Ff10Record& source) {
    const Ff10Layout& at = source.layout();
    for (const auto& [column, text] :
         {std::pair{at.region, added.county.text()}, {at.scc, added.scc}, {at.pollutant, added.pollutant}}) {
        source.set(column, text);
    }
    source.set(at.tons, added.tons);
}

void foresee_voc(const std::vector<InventoryFile>& inventories, const Forecast& forecast, const Packets& carried,
                 PacketEngine& engine) {
    PacketEngine to_base_year{carried, {}, {}};
    const auto foresee = [&](Ff10Record& source) {
        if (source[source.layout().pollutant] != "VOC" || (forecast.in_sector && !forecast.in_sector(source))) {
            return;
        }
        to_base_year.apply(source);
        engine.foresee(source);
    };
    for (const auto& file : inventories) { file.for_each_row(foresee); }
    for (const Emission& added : forecast.added) {
        Ff10Record source{InventoryKind::nonpoint};
        fill_from(added, source);
        engine.foresee(source, PacketKind::control);
    }
}

}  // namespace

ForecastAccount apply_forecast(const std::vector<InventoryFile>& inventories, const Forecast& forecast, Years years,
                               Cutoffs cutoffs, const std::function<void(const Ff10Record&)>& use) {
    Packets carried;
    carried[PacketKind::projection] = forecast.to_base_year;
    PacketEngine to_base_year{carried, {}, {}};
    PacketEngine engine{forecast.packets, cutoffs.closure, cutoffs.control};
    if (engine.limits_voc()) { foresee_voc(inventories, forecast, carried, engine); }
    GcntlTrial gcntl{forecast, years};
    StepTons tons{{"base", {}}, {"future", {}}};
    std::size_t foreign_rows = 0;
    std::size_t unbalanced_rows = 0;
    const auto count = [&](const char* step, const Ff10Record& source, double sign) {
        tons[step][std::string{source[source.layout().pollutant]}] += sign * annual_tons(source);
    };
    const auto finish = [&](Ff10Record& source, PacketKind first) {
        if (!engine.apply(source, first)) { return; }
        count("future", source, 1);
        use(source);
    };
    for (const auto& file : inventories) {
        file.for_each_row([&](Ff10Record& source) {
            require_codes(source);
            count("base", source, 1);
            foreign_rows += find_country(source[0]).value_or(0) != 0 ? 1 : 0;
            unbalanced_rows += factor_to_fit_year(source) != 1 ? 1 : 0;
            if (forecast.in_sector && !forecast.in_sector(source)) { return count("outside the sector", source, -1); }
            to_base_year.apply(source);
            gcntl.before(source);
            finish(source, PacketKind::closure);
            if (gcntl.text()) { gcntl.after(annual_tons(source)); }
        });
    }
    for (const Emission& added : forecast.added) {
        Ff10Record source{InventoryKind::nonpoint};
        fill_from(added, source);
        count("new development", source, 1);
        finish(source, PacketKind::control);
    }
    std::string changes = "step,file,row,region,facility,scc,pollutant,sources,tons_before,tons_after,change\n";
    std::string unmatched = "step,file,row,region,facility,scc,pollutant,why\n";
    account_for(to_base_year, PacketKind::projection, "to base year", changes, unmatched, tons);
    for (const PacketKind kind : packet_kinds) {
        account_for(engine, kind, std::string{name_of(kind)}, changes, unmatched, tons);
    }
    auto files = built_packets(forecast);
    if (!forecast.drivers.empty()) { files[drivers_file] = forecast.drivers; }
    const auto unmatched_records = static_cast<std::size_t>(std::count(unmatched.begin(), unmatched.end(), '\n') - 1);
    files["changes.csv"] = std::move(changes);
    files["unmatched.csv"] = std::move(unmatched);
    return {tons, unmatched_records, std::move(files), gcntl.text(), gcntl.note(), foreign_rows, unbalanced_rows};
}

FutureHeaders future_headers(const std::vector<std::filesystem::path>& inventories, int future_year) {
    int base_year = 0;
    std::map<InventoryKind, InventoryHeader> headers;
    for (const auto& file : inventories) {
        for (const auto& header : read_inventory_headers(file)) {
            if (header.year == 0) {
                throw InputError{Place{header.file}, "the inventory does not state its year",
                                 "Add a line like #YEAR=2016 above the data."};
            }
            if (base_year != 0 && header.year != base_year) {
                throw InputError{
                    Place{header.file},
                    fmt::format("it is for {}, and the inventories before it for {}", header.year, base_year),
                    "Forecast each base year by itself."};
            }
            base_year = header.year;
            auto& merged =
                headers
                    .try_emplace(header.kind,
                                 InventoryHeader{.kind = header.kind, .year = future_year, .country = header.country})
                    .first->second;
            merged.comments.insert(merged.comments.end(), header.comments.begin(), header.comments.end());
        }
    }
    for (auto& [kind, header] : headers) {
        header.comments.push_back(fmt::format("#DESC Forecast from {} by wellgrid", base_year));
    }
    return {base_year, headers};
}

}  // namespace wellgrid
