// Synthetic rows under the column names of agencies' and vendors' downloads.
#include "wells/reading.hpp"

namespace wellgrid {
namespace {

using Agencies = Reading;

TEST_F(Agencies, ColoradoJoinsAnApiNumberInPartsToItsWellsLayer) {
    write(
        "wells.csv",
        "API,API_County,API_Seq,API_Label,Operat_Num,Operator,Well_Num,Spud_Date,Max_MD,Max_TVD,Field_Code,Field_Name,"
        "Facil_Type,Utm_X,Utm_Y\n"
        "12340001,123,40001,05-123-40001,10,Synthetic "
        "Oil,1,2016/03/01,12000,7000,907,WATTENBERG,WELL,532900,4466800\n");
    must_run("ogr2ogr Wells.shp wells.csv -a_srs EPSG:26913 -oo X_POSSIBLE_NAMES=Utm_X -oo Y_POSSIBLE_NAMES=Utm_Y");
    for (const char* production :
         {"report_month,report_year,ST,api_county_code,api_seq_num,sidetrack_num,formation_code,well_status,prod_days,"
          "water_disp_code,water_vol,oil_vol,oil_sales,gas_sales,flared,gas_vol,shrink,gas_prod,operator_num\n"
          "4,2016,05,123,40001,00,NBRR,PR,30,P,5,100,90,800,10,40,0,850,10\n"
          "4,2016,05,45,902,00,WMFK,PR,30,P,0,1,0,70,0,0,0,70,10\n",
          "DocNum,ReportMonth,ReportYear,DaysProduced,AcceptedDate,Revised,OpName,OpNumber,FacilityId,ApiCountyCode,"
          "ApiSequenceNumber,ApiSidetrack,Well,FormationCode,OilProduced,OilSales,GasProduced,GasSales,WaterProduced\n"
          "1,4,2016,30,2016-06-01,,Synthetic Oil,10,7,123,40001,00,A 1,NBRR,100,90,850,800,5\n"
          "1,4,2016,30,2016-06-01,,Synthetic Oil,10,8,045,00902,00,A 1,WMFK,1,0,70,70,\n"}) {
        const WellSet wells = read({"Wells.shp", write("production.csv", production)});
        EXPECT_EQ(digest(wells), "0504500902 08045 unstated 1 70 0 ?\n0512340001 08123 unstated 100 850 5");
        EXPECT_EQ(well_in(wells, "0512340001").drilled_ft, 12000);
    }
}

TEST_F(Agencies, NewMexicoHasARowAProduct) {
    const WellSet wells = read_both(
        "OBJECTID,id,name,type,status,ogrid,ogrid_name,county_code,county,latitude,longitude,projection,"
        "directional_status,year_spudded,spud_date,lease_type,true_vertical_depth\n"
        "1,30-015-00123,A 1,Gas,Active,1,Synthetic Oil,15,Eddy,32.5,-104.2,NAD83,H,2016,1456790400000,Federal,9000\n",
        "api_st_cde,api_cnty_cde,api_well_idn,pool_idn,prodn_mth,prodn_yr,ogrid_cde,prd_knd_cde,eff_dte,prod_amt,"
        "prodn_day_num\n"
        "30,15,123,9,5,2016,1,O ,2016-07-01,10,31\n30,15,123,9,5,2016,1,G ,2016-07-01,200,31\n"
        "30,15,123,9,5,2016,1,W ,2016-07-01,30,31\n30,15,123,9,5,2016,1,C ,2016-07-01,4,31\n"
        "30,15,123,9,5,2015,1,G ,2016-07-01,999,31\n");
    EXPECT_EQ(digest(wells), "3001500123 35015 gas 14 200 30");
    EXPECT_EQ(wells.drilled.at(0).spud.text(), "2016-03-01");  // 16,861 days after 1970-01-01
    EXPECT_TRUE(wells.wells.at(0).horizontal);
}

TEST_F(Agencies, WyomingsShortNumbersAreCompleted) {
    std::string header = "APINO,YR";
    std::string row = "520001,2016";
    for (const char* month : {"JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"}) {
        header += fmt::format(",{0}_OIL,{0}_GAS,{0}_WATER,{0}_DAYS", month);
        row += ",1,10,100,30";
    }
    const WellSet wells = read_both(
        "APINO,CAPINO,COMPANY,WELL_CLASS,COUNTY,LAT,LON,FIRSTSPUD,SPUD,TD\n"
        "520001,49-005-20001,Synthetic Oil,G,5,44.25,-105.5,19990504,20160101,900\n",
        header + '\n' + row + '\n');
    EXPECT_EQ(digest(wells), "4900520001 56005 gas 12 120 1200");
    EXPECT_EQ(digest(read({"second.csv"})), "4900520001 56005 unstated 12 120 1200 ?");
    EXPECT_THAT(
        reasons(read_both("api,lat,lon\n49-005-20001,44.25,-105.5\n", "api,oil\n520001,1\n"), "state of another file"),
        HasSubstr("WY"));
    EXPECT_EQ(well_in(read_text("APINO,FIRSTCOMP\n520001,2016112\n"), "4900520001").completion.text(), "2016");
    EXPECT_TRUE(wells.drilled.empty());
}

TEST_F(Agencies, UtahAndMontanaAndCaliforniaAndAlaska) {
    EXPECT_EQ(
        digest(read_text("ReportPeriod,Received,Operator,API,WellBore,Entity,FormationName,WellStatus,WellType,"
                         "DaysProd,Oil,Gas,Water\n01/01/2016,03/09/2017,N1,4304750001,01,77,WASATCH,P,GW,31,1,20,3\n")),
        "4304750001 49047 gas 1 20 3 ?");
    EXPECT_EQ(digest(read_text(
                  "Rpt_Date\tAPI_WELLNO\tST_FMTN_CD\tName_\tLease_Unit\tOPNO\tCoName\tBBLS_OIL_COND\tMCF_GAS\t"
                  "BBLS_WTR\tDAYS_PROD\n01/31/2016\t25083200010000\tBAK\tBakken\t5\t1\tSynthetic\t7\t8\t9\t31\n")),
              "2508320001 30083 unstated 7 8 9 ?");
    EXPECT_EQ(
        digest(read_text("APINumber,FieldCode,PoolCode,WellTypeCode,ProductionReportDate,CasingPressure,"
                         "BTUofGasProduced,APIGravityofOil,WaterDisposition,OilorCondensateProduced,DaysProducing,"
                         "GasProduced,WaterProduced\n040302000100,1,00,OG,2016-01-31,0,0,13,5,70,31,8,900\n")),
        "0403020001 06029 unstated 70 8 900 ?");
    // Alaska's digits name a map quadrangle, so the position gives the borough.
    EXPECT_EQ(
        digest(read_text("Api,ReportDate,OilProduced,GasProduced,WaterProduced,Wellhead Latitude,Wellhead Longitude\n"
                         "50-029-20001-00-00,2016-01,5,6,7,70.2,-148.6\n")),
        "5002920001 02185 unstated 5 6 7");
}

TEST_F(Agencies, PennsylvaniasPermitIsItsApiNumberAndItsPeriodHasAnEnd) {
    const WellSet wells = read_text(
        "PERMIT_NUM,PERIOD_ID,FARM,WELL_NO,SPUD_DATE,GAS_QUANTITY,GAS_OPERATING_DAYS,CONDENSATE_QUANTITY,OIL_QUANTITY,"
        "CLIENT,COUNTY,LATITUDE_DECIMAL,LONGITUDE_DECIMAL,UNCONVENTIONAL_IND,CONFIG_CODE,WELL_CODE_DESC,"
        "PRODUCTION_PERIOD_START_DATE,PRODUCTION_PERIOD_END_DATE\n"
        "059-20001,2016-1,A,1,1/5/2010,1820,182,3,4,Synthetic,Greene,39.85,-80.2,Yes,Horizontal "
        "Well,GAS,1/1/2016,6/30/2016\n"
        "059-20002,2016-0,A,2,1/5/1990,500,366,,,Synthetic,Greene,39.86,-80.2,No,Vertical Well,COALBED "
        "METHANE,1/1/2016,12/31/2016\n");
    EXPECT_EQ(digest(wells), "3705920001 42059 gas 7 1820 0\n3705920002 42059 cbm 0 500 0");
    ASSERT_EQ(wells.months.size(), 1);             // the yearly report has no months
    EXPECT_FLOAT_EQ(wells.months[0].gas[1], 290);  // 29 of the half year's 182 days
}

TEST_F(Agencies, WestVirginiasMonthsDisplaceTheirTotal) {
    std::string header = "Year,API,County,Operator";
    std::string row = "2016,047-017-00001,Doddridge,Synthetic";
    for (const char* month : {"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dcm"}) {
        header += fmt::format(",{0}_Gas,{0}_Oil,{0}_NGL", month);
        row += ",10,1,5";
    }
    EXPECT_EQ(digest(read_text(header + ",Total_Gas,Total_Oil\n" + row + ",120,12\n")),
              "4701700001 54017 unstated 12 120 0 ?");
}

TEST_F(Agencies, NewYorksMonthProdCountsMonths) {
    const WellSet wells = read_text(
        "API_WellNo,County,Well_Typ,Wl_Status,Well_Nm,MonthProd,GasProd,WaterProd,OilProd,Year\n"
        "31013100010000,13,GD,AC,A 1,12,500,2,0,2016\n31013100020000,13,OD,IN,A 2,0,0,0,0,2016\n");
    EXPECT_EQ(digest(wells), "3101310001 36013 gas 0 500 2 ?\n3101310002 36013 oil 0 0 0 ?");
    EXPECT_TRUE(wells.months.empty());
}

TEST_F(Agencies, OklahomaWritesACodeBeforeTheCounty) {
    const WellSet wells = read_text(
        "API_Number,County,Well_Type,Surf_Long_X,Surf_Lat_Y,Bottom_Hole_Long_X,Bottom_Hole_Lat_Y,Spud,Well_Completion,"
        "Total_Depth\n35003200010000,003-ALFALFA,OIL,-98.3,36.7,-98.31,36.71,2016-02-01,2016-04-01,9000\n");
    EXPECT_EQ(digest(wells), "3500320001 40003 oil 0 0 0");
    EXPECT_EQ(wells.wells.at(0).completion.text(), "2016-04-01");
    EXPECT_EQ(wells.wells.at(0).lat, 36.7);
    EXPECT_TRUE(wells.findings.empty());
}

TEST_F(Agencies, TexasNumbersInPartsNeedTheState) {
    const std::string table = "API_COUNTY_CODE}API_UNIQUE_NO}COUNTY_NAME}OIL_GAS_CODE}OIL\n317}30001}MARTIN}O}5\n";
    EXPECT_THAT(fault_in(table), HasSubstr("--state"));
    EXPECT_EQ(digest(read_text(table, {.state = "TX"})), "4231730001 48317 oil 5 0 0 ?");
}

TEST_F(Agencies, GasThatIsOnlySoldIsPointedToAndNotGuessed) {
    write("wells.csv", "API_WellNo,RptDate,OilProd,CondProd,GasSold\n21137200010000,1/1/2016,5,1,600\n");
    EXPECT_THAT(succeeds("inventory --wells wells.csv --year 2016 -o out").err, HasSubstr("--column gas=\"GasSold\""));
    EXPECT_EQ(digest(read({"wells.csv"}, {.columns = {{"gas", {"GasSold"}}}})), "2113720001 26137 unstated 6 600 0 ?");
}

TEST_F(Agencies, FederalWatersAreSetApart) {
    const WellSet wells = read_text(
        "LEASE_NUMBER,COMPLETION_NAME,PRODUCTION_DATE,DAYS_ON_PROD,PRODUCT_CODE,MON_O_PROD_VOL,MON_G_PROD_VOL,"
        "MON_WTR_PROD_VOL,API_WELL_NUMBER,FIRST_PROD_DATE\nG00001,S01,201601,31,O,5,6,7,608114000100,20100101\n");
    EXPECT_EQ(digest(wells), "6081140001 00000 unstated 5 6 7 ?");
    write("land.csv", "api,oil\n0512340001,1\n");
    const Outcome outcome = succeeds("run --wells wells.csv land.csv --year 2016 --max-without-county 0 -o out");
    EXPECT_THAT(outcome.out, HasSubstr("In federal waters, and set apart: 1 well (5 bbl of oil, 6 MCF of gas)"));
    EXPECT_THAT(outcome.err, Not(HasSubstr("NO COUNTY")));
    // State waters have a county, by their record.
    EXPECT_EQ(digest(read_text("api,parish,oil\n1772120001,Plaquemines,1\n")), "1772120001 22075 unstated 1 0 0 ?");
}

TEST_F(Agencies, AVendorsHeaderAndMonthlyExportsJoin) {
    const WellSet wells = read_both(
        "API14,API10,Operator Company Name,Operator (Reported),County/Parish,Production Type,Drill Type,"
        "Measured Depth (TD),Cum Oil,Cum Gas,Spud Date,Surface Hole Latitude (WGS84),Surface Hole Longitude (WGS84)\n"
        "42389300010000,4238930001,SYNTHETIC,SYNTHETIC LLC,REEVES (TX),OIL,H,15000,9999,9999,2016-02-01,31.3,-103.7\n",
        "Entity ID,API/UWI,API/UWI List,Monthly Production Date,Monthly Oil,Monthly Gas,Monthly Water,Daily Avg Oil\n"
        "7,42389300010000,42389300010000,2016-06-01,300,600,900,10\n");
    EXPECT_EQ(digest(wells), "4238930001 48389 oil 300 600 900");
    EXPECT_EQ(wells.wells.at(0).drilled_ft, 15000);
    EXPECT_EQ(reasons(wells, "unknown county"), "");
}

TEST_F(Reading, ColumnsOfYesAndNo) {
    const WellSet wells = read_text(
        "api,WELL_CLASS,COAL_BED,tribal,gas\n4900520001,G,Y,0.0,1\n4900520002,G,N,1.0,1\n4900520003,WD,Y,N/A,0\n");
    EXPECT_EQ(digest(wells),
              "4900520001 56005 cbm 0 1 0 ?\n4900520002 56005 gas 0 1 0 ?\n4900520003 56005 other 0 0 0 ?");
    EXPECT_FALSE(wells.wells.at(0).tribal || wells.wells.at(2).tribal);
    EXPECT_TRUE(wells.wells.at(1).tribal);
}

TEST_F(Reading, CaliforniasOffshoreCountiesAndCyclicSteam) {
    EXPECT_EQ(digest(read_text("api,WellType,oil\n0423720003,SC,300\n")), "0423720003 06037 unstated 300 0 0 ?");
}

TEST_F(Reading, AKeyNamedForOilIsNoVolume) {
    EXPECT_EQ(digest(read_text("API_NUMBER,OIL_KID,GAS_KID,SPUD\n15-051-20001,1001,1002,05-JAN-2016\n")),
              "1505120001 20051 unstated 0 0 0 ?");
}

TEST_F(Reading, AShortRowWithADateIsAWell) {
    EXPECT_EQ(read_text("id,county,spud_date,completion_date,depth\nSmith 1H,08123,2016-03-01\n").drilled.size(), 1U);
}

TEST_F(Reading, CountyNumbersAreNotTakenForFipsInSilence) {
    const std::string job = "inventory --year 2016 --state LA -o out --wells " +
                            write("wells.csv", "Well Serial Num,Parish Code,Gas Prod\n240002,09,2000\n");
    EXPECT_THAT(succeeds(job).err, HasSubstr("--county-code"));
    EXPECT_THAT(succeeds(job + " --county-code 9=Caddo").err, Not(HasSubstr("--county-code")));
    EXPECT_EQ(Csv{"out/nonpoint.csv"}.rows.at(0).at("region_cd"), "22017");
}

}  // namespace
}  // namespace wellgrid
