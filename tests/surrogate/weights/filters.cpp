// The expected rows are worked by hand from SQL's rules.
#include "geometry/layer.hpp"
#include "surrogate/toy.hpp"

namespace wellgrid {
namespace {

class Filters : public Toy {
protected:
    void SetUp() override {
        Toy::SetUp();
        layer("w.shp", "n,route,name,day,wkt\n11,\"01\",\"Añasco\",2016-01-31," + point(5e3, 5e3) +
                           "22,\"1\",\"b c\",2016-03-01," + point(5e3, 15e3) + ",\"1.0\",,," + point(15e3, 5e3) +
                           "7,\"N/A\",\"C\",2015-12-31," + point(15e3, 15e3));
    }

    /// Each filter, with a letter for each of the four features that it keeps.
    static void expect_kept(const std::vector<std::pair<const char*, const char*>>& filters,
                            const char* file = "w.shp") {
        const Layer all = read_layer({file, "", lambert}, [](const auto& columns) { return columns; });
        for (const auto& [text, expected] : filters) {
            const auto values =
                Expression::filter(text, all.all_columns).evaluate(4, [&](auto name) { return all.values_of(name); });
            std::string kept;
            for (std::size_t i = 0; i < 4; ++i) { kept += is_true(values.numbers[i]) ? std::string(1, "abcd"[i]) : ""; }
            EXPECT_EQ(kept, expected) << text;
        }
    }
};

TEST_F(Filters, AComparisonWithNullIsNotTrue) {
    expect_kept({{"n <> 11", "bd"},
                 {"n!=11", "bd"},
                 {"NOT n = 11", "bd"},
                 {"NOT (n > 8)", "d"},
                 {"n NOT IN (11, 7)", "b"},
                 {"n NOT IN (11, NULL)", ""},
                 {"n NOT BETWEEN 8 AND 12", "bd"},
                 {"name NOT LIKE 'b%'", "ad"},
                 {"name LIKE '%'", "abd"},
                 {"name <> 'C'", "ab"},
                 {"n > 8 OR route = '1.0'", "abc"},
                 {"NOT (n > 8 AND route = 'x')", "abcd"},
                 {"NOT (n > 8 OR route = 'x')", "d"},
                 {"n IS NULL", "c"},
                 {"(n) = n", "abd"},
                 {"name = ''", "c"},
                 {"name <> ''", "abd"}});
    EXPECT_EQ(from("--weights w.shp", {"--where", "n <> 11"}), "20001:1,2=0.5 20001:2,2=0.5");
}

TEST_F(Filters, TextIsComparedAsTextUnlessANumberIsWritten) {
    expect_kept({{"route = '01'", "a"},
                 {"route IN ('1', '2')", "b"},
                 {"route <> '1'", "acd"},
                 {"route < '1'", "a"},
                 {"route=\"01\"", "a"},
                 {"route = 1", "abc"},
                 {"route > 0", "abc"},
                 {"n = '011'", "a"},
                 {"n > '8'", "ab"},
                 {"day >= '2016-01-01'", "ab"},
                 {"day < '2016/02/01'", "ad"}});
    expect_kept({{"route = '01'", "a"}, {"route = 1", "abc"}, {"n > '8'", "ab"}}, "layer.csv");
    EXPECT_EQ(from("--weights w.shp", {"--where", "route = '01'"}), "20001:1,1=1");
}

TEST_F(Filters, TheClassicDialectHasNoNull) {
    expect_kept({{"n!=11,22", "cd"}, {"name!=C", "abc"}, {"n=7-11;name=A*", "a"}, {"route=N/A", "d"}});
}

TEST_F(Filters, CommonFunctionsAreKnown) {
    expect_kept({{"COALESCE(n,0) < 1", "c"},
                 {"coalesce(name, route) = '1.0'", "c"},
                 {"COALESCE(name, '') = ''", "c"},
                 {"NULLIF(n, 22) IS NULL", "bc"},
                 {"CAST(route AS integer) = '1'", "abc"},
                 {"route::int = 1", "abc"},
                 {"(n / 2)::int = 6", "a"},
                 {"n::text = '22'", "b"},
                 {"n::text < '3'", "ab"},
                 {"n % 2 = 1", "ad"},
                 {"n=n%12", "ad"},
                 {"CASE WHEN n > 20 THEN 0 WHEN n > 10 THEN 1 ELSE 2 END = 2", "cd"},
                 {"CASE n WHEN 7 THEN 'x' WHEN 22 THEN 'y' END IS NULL", "ac"},
                 {"upper(name) = 'B C'", "b"},
                 {"substr(name, 2, 2) = 'ña'", "a"},
                 {"substring(name from 3 for 1) = 'c'", "b"},
                 {"left(route, 1) = '1'", "bc"},
                 {"right(route, 1) = '1'", "ab"},
                 {"length(name) = 6", "a"},
                 {"ltrim(route, '0') = '1'", "ab"},
                 {"replace(name, ' ', '') = 'bc'", "b"},
                 {"route || name = '1b c'", "b"},
                 {"route || name IS NULL", "c"},
                 {"concat(route, name) = '1.0'", "c"},
                 {"greatest(n, 10) = 10", "cd"},
                 {"least(n, 10) < 10", "d"},
                 {"abs(10 - n) = 3", "d"},
                 {"floor(n / 10) = 1", "a"},
                 {"round(n / 7, 1) = 1.6", "a"},
                 {"power(n, 2) = 49", "d"},
                 {"(n > 8) = TRUE", "ab"}});
    EXPECT_EQ(from("--weights w.shp --weight", {"COALESCE(n, 10)"}),
              "20001:1,1=0.22 20001:1,2=0.44 20001:2,1=0.2 20001:2,2=0.14");
    EXPECT_THAT(refused("--weights w.shp --where", {"soundex(name) = 'a'"}), HasSubstr("soundex"));
    EXPECT_THAT(refused("--weights w.shp --where", {"left(name) = 'a'"}), HasSubstr("1 value"));
}

TEST_F(Filters, AnUnknownConditionWeighsNothing) {
    EXPECT_EQ(from("--weights w.shp --weight", {"1 + (name = 'C')"}),
              "20001:1,1=0.2 20001:1,2=0.2 20001:2,1=0.2 20001:2,2=0.4");
}

TEST_F(Filters, AWordThatIsBothAColumnAndAValueIsRefused) {
    layer("sites.shp", "TYPE,GAS,KIND,wkt\nOIL,0,OIL," + point(5e3, 5e3) + "gas,900,OIL," + point(15e3, 5e3));
    for (const char* filter : {"TYPE!=GAS", "TYPE=GAS", "KIND=OIL;TYPE = gas"}) {
        EXPECT_THAT(refusal("surrogates --weights sites.shp --code 1 --grid 12US1 -o out", {"--where", filter}),
                    HasSubstr("is both a column and a value"));
    }
    EXPECT_EQ(from("--weights sites.shp", {"--where", "TYPE!='GAS'"}), "20001:1,1=1");
    EXPECT_EQ(from("--weights sites.shp", {"--where", "TYPE!=(\"GAS\")"}), "20001:1,1=0.5 20001:2,1=0.5");
    EXPECT_EQ(from("--weights sites.shp", {"--where", "TYPE!=KIND"}), "20001:2,1=1");
}

}  // namespace
}  // namespace wellgrid
