// However a table is saved, it gives the wells that went into it.
#include <random>

#include "wells/reading.hpp"

namespace wellgrid {
namespace {

struct Month {
    int well = 0;
    int month = 0;
    int oil_tenths = 0;
    int gas = 0;
};

std::vector<Month> random_months(std::mt19937& random) {
    std::vector<Month> months;
    for (int well = 1; well <= 6; ++well) {
        for (int month = 1; month <= 12; month += 1 + static_cast<int>(random() % 4)) {
            months.push_back({well, month, static_cast<int>(random() % 90000), static_cast<int>(random() % 3000000)});
        }
    }
    return months;
}

std::string expected_digest(const std::vector<Month>& months) {
    std::map<int, std::pair<int, int>> sums;
    for (const Month& month : months) {
        sums[month.well].first += month.oil_tenths;
        sums[month.well].second += month.gas;
    }
    std::string text;
    for (const auto& [well, sum] : sums) {
        text += fmt::format("{}051234000{} 08123 unstated {:.10g} {} 0", text.empty() ? "" : "\n", well,
                            sum.first / 10.0, sum.second);
    }
    return text;
}

/// One way to save a table.
struct Style {
    char delimiter = ',';
    bool decimal_comma = false;
    bool thousands = false;
    bool all_quoted = false;
    bool clutter = false;  // titles, blank rows, unnamed columns, a total and a footer
    std::string line_end = "\n";
    std::size_t header = 0;
    std::size_t api = 0;
    std::size_t date = 0;

    [[nodiscard]] std::string number(double value, int decimals) const {
        std::string text = fmt::format("{:.{}f}", value, decimals);
        std::size_t end = std::min(text.find('.'), text.size());
        if (decimal_comma && end < text.size()) { text[end] = ','; }
        for (; thousands && value > 0 && end > 3; end -= 3) { text.insert(end - 3, decimal_comma ? "." : ","); }
        return text;
    }

    [[nodiscard]] std::string row(const std::vector<std::string>& cells) const {
        std::string text;
        for (const auto& cell : cells) {
            const bool quoted = all_quoted || cell.find_first_of({delimiter, '\n'}) != std::string::npos;
            text += (quoted ? '"' + cell + '"' : cell) + delimiter;
        }
        text.pop_back();
        return text + (clutter ? std::string(2, delimiter) : "") + line_end;
    }
};

Style random_style(std::mt19937& random) {
    const auto coin = [&] { return random() % 2 == 0; };
    Style style{std::string_view{",\t|;"}[random() % 4]};
    style.decimal_comma = style.delimiter == ';' && coin();
    style.thousands = coin();
    style.all_quoted = coin();
    style.clutter = coin();
    style.line_end = std::array{"\n", "\r\n", "\r"}.at(random() % 3);
    style.header = random() % 3;
    style.api = random() % 5;
    style.date = random() % 7;
    return style;
}

std::string date_text(int month, std::size_t style) {
    constexpr std::array names{"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    constexpr std::array days_before{0, 31, 60, 91, 121, 152, 182, 213, 244, 274, 305, 335};
    constexpr std::array forms{"2016-{0:02}-15", "{0}/15/2016", "{0}/15/16", "{1} 2016",
                               "15-{1}-16",      "2016{0:02}",  "{2}"};
    const auto at = static_cast<std::size_t>(month - 1);
    return fmt::format(fmt::runtime(forms.at(style)), month, names.at(at),
                       42370 + days_before.at(at));  // Excel's 2016-01-01
}

std::string saved(const std::vector<Month>& months, const Style& style) {
    const std::vector<std::vector<std::string>> headers{
        {"api", "operator", "lat", "lon", "date", "oil", "gas"},
        {"API  Well Number", "OPERATOR NAME", "Latitude", "Longitude", "Report Date", "Oil (bbl)", "Gas (MMcf)"},
        {" API_NO ", "Operator", "SURF_LAT", "SURF_LONG", "prodDate", "OIL\nPRODUCED", "gas_mcf"}};
    constexpr std::array apis{"051234000{}", "51234000{}", "05-123-4000{}", "051234000{}0000", "05-123-4000{}-00"};
    std::string text = style.clutter ? "Synthetic production, 2016" + style.line_end + style.line_end : "";
    text += style.row(headers.at(style.header));
    for (const Month& month : months) {
        text += style.row({fmt::format(fmt::runtime(apis.at(style.api)), month.well), "Peña, Sons;\nand Co",
                           style.number(40.3 + month.well / 100.0, 4), style.number(-104.6, 4),
                           date_text(month.month, style.date), style.number(month.oil_tenths / 10.0, 1),
                           style.header == 1 ? style.number(month.gas / 1000.0, 3) : style.number(month.gas, 0)});
        text += style.clutter && month.month == 1 ? style.row({"", "", "", "", "", "", ""}) : "";
    }
    if (style.clutter) {
        text += style.row({"Total", "", "", "", "", "999", "999"}) + "Source: synthetic" + style.line_end;
    }
    return text;
}

/// The only letter beyond ASCII is ñ, U+00F1.
std::string encoded(const std::string& utf8, std::size_t encoding) {
    if (encoding < 2) { return (encoding == 1 ? "\xEF\xBB\xBF" : "") + utf8; }
    std::string text = encoding == 3 ? "\xFF\xFE" : (encoding == 4 ? "\xFE\xFF" : "");
    for (const char c : utf8) {
        if (c == '\xC3') { continue; }
        text.append(encoding == 4 ? 1 : 0, '\0')
            .append(1, c == '\xB1' ? '\xF1' : c)
            .append(encoding == 3 || encoding == 5 ? 1 : 0, '\0');
    }
    return text;
}

using Savings = Reading;

TEST_F(Savings, AnyTextGivesTheSameWells) {
    for (unsigned seed = 0; seed < 150; ++seed) {
        std::mt19937 random{seed};
        auto months = random_months(random);
        std::shuffle(months.begin(), months.end(), random);
        const std::string text = saved(months, random_style(random));
        SCOPED_TRACE(fmt::format("seed {}\n{}", seed, text.substr(0, 400)));
        const WellSet wells = read_text(encoded(text, random() % 6));
        ASSERT_EQ(digest(wells), expected_digest(months));
        ASSERT_THAT(std::string{wells.labels[wells.wells[0].operator_name]}, testing::StartsWith("Peña, Sons;"));
    }
}

TEST_F(Savings, AnyContainerGivesTheSameWells) {
    std::mt19937 random{1};  // NOLINT(cert-msc32-c, cert-msc51-cpp): the same table each time
    const auto months = random_months(random);
    write("w.csv", saved(months, {}));
    must_run(R"(
        typed="-oo AUTODETECT_TYPE=YES"
        points="$typed -oo X_POSSIBLE_NAMES=lon -oo Y_POSSIBLE_NAMES=lat -oo KEEP_GEOM_COLUMNS=NO -s_srs EPSG:4269"
        ogr2ogr w.xlsx w.csv $typed
        ogr2ogr w.ods w.csv $typed
        ogr2ogr w.gpkg w.csv $points -t_srs EPSG:26913
        ogr2ogr -f OpenFileGDB w.gdb w.gpkg
        ogr2ogr w.geojson w.gpkg -t_srs EPSG:4269
        mkdir -p folder __MACOSX/folder
        ogr2ogr folder/w.shp w.gpkg
        echo decoy > __MACOSX/folder/._w.shp
        zip -qr mac.zip folder __MACOSX
        zip -qj flat.zip folder/*
        zip -qr gdb.zip w.gdb
        echo "These wells are synthetic." > readme.txt
        zip -q csv.zip w.csv readme.txt
        zip -q xlsx.zip w.xlsx
        gzip -k w.csv
        cp w.xlsx misnamed.csv
        gzip -k w.ods
        cp w.csv text.xls)");
    for (const char* file :
         {"w.xlsx", "w.ods", "w.gpkg", "w.gdb", "w.geojson", "folder/w.shp", "folder", "mac.zip", "flat.zip", "gdb.zip",
          "csv.zip", "xlsx.zip", "w.csv.gz", "text.xls", "misnamed.csv", "w.ods.gz"}) {
        EXPECT_EQ(digest(read({file})), expected_digest(months)) << file;
    }
}

TEST_F(Savings, TheDataSheetIsFoundOrNamed) {
    write("notes.csv", "About,this\nSynthetic,wells\n");
    write("first.csv", "api,oil\n0512340001,5\n");
    write("second.csv", "api,oil\n0512340002,7\n");
    must_run(
        "ogr2ogr one.xlsx notes.csv; ogr2ogr -update one.xlsx first.csv; cp one.xlsx two.xlsx; ogr2ogr -update "
        "two.xlsx second.csv");
    EXPECT_EQ(digest(read({"one.xlsx"})), "0512340001 08123 unstated 5 0 0 ?");
    EXPECT_THAT(error_of([] { read({"two.xlsx"}); }), HasSubstr("--sheet"));
    EXPECT_EQ(digest(read({"two.xlsx"}, {.sheets = {"second"}})), "0512340002 08123 unstated 7 0 0 ?");
}

TEST_F(Savings, LongAndWideAgree) {
    for (const char* table :
         {"api,date,oil\n0512340001,2016-01,1\n0512340001,2016-02,2\n0512340001,2015-02,9\n",
          "api,year,quarter,oil\n0512340001,2016,1,1\n0512340001,2016,Q2,2\n", "api,oil2015,oil2016\n0512340001,9,3\n",
          "api,Oil Jan 2016,Oil Feb 2016,Oil Feb 2015\n0512340001,1,2,9\n",
          "api,year,oil_q1,oil_q2,total oil\n0512340001,2016,1,2,3\n0512340001,2015,4,5,9\n",
          ",Oil,,Gas,\napi,2015,2016,2015,2016\n0512340001,9,3,9,0\n",
          ",Jan,,Feb,\napi,Oil,Gas,Oil,Gas\n0512340001,1,0,2,0\n",
          "api,date,oil\n0512340001,2016-01,1\n0512340001,2016-02,2\n0512340001,2016 Total,3\n",
          "api,product,2016-01,2016-02\n0512340001,Oil,1,2\n", "api,product,volume,unit\n0512340001,oil,126,gal\n"}) {
        EXPECT_EQ(digest(read_text(table)), "0512340001 08123 unstated 3 0 0 ?") << table;
    }
}

TEST_F(Savings, RulersAndSummedCoordinatesAreNoWells) {
    const WellSet wells = read_text(
        "api,lat,lon,oil\n---,---,---,---\n0512340001,40.3,-104.6,5\nTotal,40.3,-104.6,5\n(1 row affected)\n");
    EXPECT_EQ(digest(wells), "0512340001 08123 unstated 5 0 0");
    EXPECT_EQ(findings_of(wells, "total row").at(0).volumes.oil, 5);
    EXPECT_EQ(digest(read_text("api,oil\n0512340001,5\n0512340002,6\n,11\n")),
              "0512340001 08123 unstated 5 0 0 ?\n0512340002 08123 unstated 6 0 0 ?");
}

}  // namespace
}  // namespace wellgrid
