// summary.xlsx, as GDAL's own driver reads it.
#include "output/workbook.hpp"

#include "support/harness.hpp"
#include "tables/table.hpp"

namespace wellgrid {
namespace {

using SummaryWorkbook = InScratch;

TEST_F(SummaryWorkbook, TextStaysTextAndRowsBeyondASheetGoOnInTheNext) {
    const std::vector<SummaryRow> rows{{{"=1+1"}, {1.5, 0}}, {{"<A & \"B\">"}, {2, 1e-7}}, {{"_x0041_\x01"}, {0, 4}}};
    ASSERT_TRUE(write_workbook("s.xlsx", {{"by owner", "Title", {{"owner", 20}}, {"NOx", "VOC"}, rows}}, 2));
    ASSERT_EQ(shell("OGR_XLSX_HEADERS=DISABLE OGR_XLSX_FIELD_TYPES=STRING ogr2ogr -f CSV -lco STRING_QUOTING=IF_NEEDED "
                    "sheets s.xlsx")
                  .status,
              0);
    EXPECT_THAT(
        text_of("sheets/by owner.csv"),
        testing::EndsWith("Title,,\n,,\nowner,NOx,VOC\n=1+1,1.5,\n\"<A & \"\"B\"\">\",2,1e-07\n,,\ntotal,3.5,1e-07\n"));
    EXPECT_THAT(text_of("sheets/by owner 2.csv"), HasSubstr("\n_x005F_x0041__x0001_,,4\n"));
    EXPECT_EQ(open_tables("s.xlsx").at(1).sample.at(2).cells.at(0), "_x0041_\x01");
    EXPECT_FALSE(write_workbook("/dev/full", {{"by owner", "Title", {{"owner", 20}}, {"NOx", "VOC"}, rows}}));
}

}  // namespace
}  // namespace wellgrid
