// Prints the NOx of an agency's wells by cell of the 36 km grid:  nox_by_cell YEAR FILE...
#include <iostream>

#include <wellgrid/job.hpp>

namespace {

void print_cells(int year, const std::vector<std::string>& files) {
    // The keys are those of a case file. wellgrid::read_case would take them from one.
    const wellgrid::Case asked = wellgrid::make_case({.keys = {{"wells", files}, {"year", year}, {"grid", "WRAP36"}}});
    // This writes nothing. wellgrid::write_results would write the program's folder.
    const wellgrid::Results results = wellgrid::run(asked);

    for (const std::string& warning : results.warnings()) { std::cerr << "warning: " << warning << '\n'; }
    const wellgrid::Grid grid = results.grids().front();
    std::cout << "column,row,tons\n";
    for (const auto& [number, tons] : results.cells(grid.name, "NOX")) {
        const wellgrid::Cell cell = grid.cell_numbered(number);
        std::cout << cell.column << ',' << cell.row << ',' << tons << '\n';
    }
}

}  // namespace

int main(int count, char** arguments) {
    if (count < 3) {
        std::cerr << "usage: nox_by_cell YEAR FILE...\n";
        return 2;
    }
    try {
        print_cells(std::stoi(arguments[1]), {arguments + 2, arguments + count});
        return 0;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
