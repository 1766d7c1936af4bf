#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "columns/roles.hpp"
#include "tables/fixed_width.hpp"
#include "values/parse.hpp"
#include "wellgrid/read_wells.hpp"

// What agencies call their columns and values, from data/wells.
namespace wellgrid {

/// What a header cell says about its column.
struct Meaning {
    Role role = Role::id;
    int rank = 0;  ///< of two columns with one role the lower rank is taken; equal ranks are never guessed between
    double unit_size = 1;  ///< in bbl, MCF or ft
    std::string unit;
    bool unit_unknown = false;
    bool nad27 = false;
    bool bottom_hole = false;
    std::optional<Period> period;   ///< of a wide table's column; its year is 0 if the name gives only a month
    bool period_is_number = false;  ///< `oil_2` may be February, or a second oil column
};

std::optional<Meaning> meaning_of(std::string_view header);
/// For a column that the user named: only its unit and datum are read from the name.
Meaning meaning_as(Role role, std::string_view header);
/// The product in a name like `Gas therms`, whose other words are a unit that cannot be converted or, with
/// `any_unit`, could be one.
std::optional<Meaning> product_with_unknown_unit(std::string_view header, bool any_unit);
/// A name such as `Cum Oil`, `IP_OIL` or `Gas (Mcf/d)`, whose volume is not what a period produced.
bool denies_production(std::string_view header);
/// A name with a word of time, such as `Fiscal year`, and none that makes it an event, such as `Plug date`.
bool could_name_period(std::string_view header);
bool names_event(std::string_view header);
/// A header cell that is nothing but a month, a quarter or a year.
std::optional<Period> bare_period(std::string_view header, const DateStyle& style);

/// Throws InputError, naming the nearest, unless it is one of our own column names.
Role role_named(std::string_view name, const Place& at = {});
std::optional<double> unit_size(Role role, std::string_view unit);
std::string_view own_unit(Role role);
std::string known_units(Role role);

enum class Word : std::uint8_t { ordinary, missing, status, withheld };
/// `missing` words mean "no value" in any column; `status` words (shut in, plugged) only where a number should be.
Word kind_of_word(std::string_view cell, const Layout& layout);

enum class RowKind : std::uint8_t { produced, disposed, flared, injected, withdrawn, other };
/// Empty for a cell that is no word for what a row is.
std::optional<RowKind> row_kind_of(std::string_view cell);

/// Empty for a code that is not known.
std::optional<WellType> well_type_of(std::string_view code, const Layout& layout);
/// Whether the whole cell is a known code, and not just a text that has a word of one.
bool is_type_code(std::string_view cell);
std::optional<WellType> well_type_named(std::string_view name);
std::optional<Role> product_of(std::string_view cell);
/// Empty for a cell that states no direction.
std::optional<bool> is_horizontal(std::string_view cell);
/// A list of `[clue]` in values.toml, folded.
const std::vector<std::string>& clues(const std::string& name);
/// Whether the text holds a word of that list.
bool has_clue(std::string_view text, const std::string& list);
/// Empty for a cell that is neither.
std::optional<bool> yes_or_no(std::string_view cell);
bool means_total(std::string_view cell);
/// The cell says "total" and nothing more.
bool is_total_word(std::string_view cell);

/// How a layout file knows text that has no header.
struct LayoutShape {
    std::size_t cells = 0;            ///< of each row of delimited text; 0 for any number
    std::optional<FixedWidth> fixed;  ///< for text that is not delimited
    std::string files;                ///< a pattern for the files' names; empty for any
};

const std::vector<Layout>& shipped_layouts();

}  // namespace wellgrid
