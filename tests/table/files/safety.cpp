// Limits, formulas and the network.
#include <netinet/in.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <atomic>
#include <thread>

#include "tables/table.hpp"
#include "wells/reading.hpp"

namespace wellgrid {
namespace {

using Safety = Reading;

/// Counts the connections to a loopback port of its own, and closes each at once.
class Listener {
public:
    Listener() {
        sockaddr_in address{};
        address.sin_family = AF_INET;
        address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
        socklen_t size = sizeof address;
        auto* general = static_cast<sockaddr*>(static_cast<void*>(&address));
        if (::bind(m_socket, general, size) != 0 || ::listen(m_socket, 16) != 0 ||
            ::getsockname(m_socket, general, &size) != 0) {
            throw std::runtime_error{"no loopback port is free"};
        }
        m_port = ntohs(address.sin_port);
        m_thread = std::jthread{[this](const std::stop_token& stop) {
            for (pollfd waiting{m_socket, POLLIN, 0}; !stop.stop_requested();) {
                if (::poll(&waiting, 1, 10) <= 0) { continue; }
                ++m_connections;
                ::close(::accept(m_socket, nullptr, nullptr));
            }
        }};
    }
    Listener(const Listener&) = delete;
    Listener& operator=(const Listener&) = delete;
    ~Listener() {
        m_thread = {};
        ::close(m_socket);
    }

    [[nodiscard]] std::string url() const { return fmt::format("http://127.0.0.1:{}/wells", m_port); }
    [[nodiscard]] int connections() const { return m_connections; }

private:
    int m_socket = ::socket(AF_INET, SOCK_STREAM, 0);
    int m_port = 0;
    std::atomic<int> m_connections = 0;
    std::jthread m_thread;
};

TEST_F(Safety, NoInputOpensTheNetwork) {
    const Listener listener;
    const std::string url = listener.url();
    const std::string vrt = "<OGRVRTDataSource><OGRVRTLayer name=\"w\"><SrcDataSource>/vsicurl/" + url +
                            ".csv</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>";
    write("w.vrt", vrt);
    write("vrt.csv", vrt);
    write("wfs.xml", "<OGRWFSDataSource><URL>" + url + "</URL></OGRWFSDataSource>");
    write("linked.geojson", R"({"type":"FeatureCollection","crs":{"type":"link","properties":{"href":")" + url +
                                R"(","type":"proj4"}},"features":[]})");
    write(
        "schema.gml",
        R"(<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs" xmlns:gml="http://www.opengis.net/gml" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="w )" +
            url + R"(?SERVICE=WFS&amp;REQUEST=DescribeFeatureType&amp;TYPENAME=w"/>)");
    write("wells.csv", "id,x,y,oil\nA,532900,4466800,5\n");
    // A proxy would hide a connection from the listener.
    ::setenv("no_proxy", "127.0.0.1", 1);  // NOLINT(concurrency-mt-unsafe): the listener reads no variable
    for (const std::string& input :
         std::vector<std::string>{"w.vrt", "vrt.csv", "wfs.xml", "linked.geojson", "schema.gml", url, "/vsicurl/" + url,
                                  "/vsizip//vsicurl/" + url + ".zip", "wells.csv --crs " + url,
                                  "wells.csv --crs EPSG:26913 --counties w.vrt"}) {
        EXPECT_EQ(wellgrid("inventory --year 2016 -o out --wells " + input).status, 1) << input;
    }
    EXPECT_EQ(
        shell("PROJ_NETWORK=ON PROJ_NETWORK_ENDPOINT=" + url + " $WELLGRID inspect wells.csv --crs EPSG:26713").status,
        0);
    EXPECT_EQ(listener.connections(), 0);

    shell("ogr2ogr copy.csv w.vrt");
    EXPECT_GT(listener.connections(), 0) << "GDAL's own program follows the VRT, so the listener must hear it";
}

TEST_F(Safety, NoInputRunsACommandOrReadsAnotherFile) {
    write("$(touch ran).csv", "api,operator,oil\n0512340001,`touch ran`,5\n");
    write("case.toml", "version = 1\nyear = 2016\nwells = [\"$(touch ran)*\"]\n");
    succeeds("inventory case.toml -o out");
    EXPECT_FALSE(std::filesystem::exists("ran"));
    write("other.csv", "api,oil\n0512340001,5\n");
    write(
        "w.vrt",
        R"(<OGRVRTDataSource><OGRVRTLayer name="other"><SrcDataSource>other.csv</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>)");
    EXPECT_THAT(refusal("inspect w.vrt"), HasSubstr("not followed"));
}

TEST_F(Safety, TextInACsvCannotActAsAFormula) {
    write("=wells.csv",
          "id,fips,operator,oil\n=1+A1,08123,=B1,5\n@SUM(A1),08123,+B1,5\n+A1,08123,@B1,5\n-A1,08123,-B1,5\n");
    succeeds("run --wells =wells.csv --year 2016 -o out");
    EXPECT_EQ(Csv{"out/findings.csv"}.where({{"well", "'=1+A1"}, {"what", "no usable position"}}).size(), 1);
    for (const auto& [name, text] : files_in("out")) {
        if (name.ends_with(".csv")) {
            EXPECT_THAT(text, Not(testing::ContainsRegex("(^|[,\n])\"?([=@]|[+-][A-Z])"))) << name;
        }
    }
}

TEST_F(Safety, ARowPastALimitIsRefused) {
    EXPECT_THAT(fault_in("api,oil\n" + std::string(2 * limits::row_bytes, 'x')), HasSubstr("limit of 4 MiB"));
    EXPECT_THAT(fault_in("api,oil" + std::string(limits::columns, ',') + '\n'), HasSubstr("16384 columns"));
    EXPECT_THAT(fault_in("api,operator,oil\n0512340001,\"open,5\n0512340002,B,5\n"), HasSubstr("row 2: a quote opens"));
    EXPECT_THAT(fault_in("api,operator,oil\n0512340001,A, Inc,5\n"), HasSubstr("4 cells"));
}

TEST_F(Safety, AnArchivePastALimitIsRefused) {
    write("0.csv", "api,oil\n0512340001,5\n");
    must_run(
        "head -c 70000000 /dev/zero > big.csv; zip -qm big.zip big.csv\n"
        "zip -q 1.zip 0.csv; for i in 2 3 4 5; do zip -q $i.zip $((i - 1)).zip; done");
    EXPECT_THAT(refusal("inspect big.zip"), HasSubstr("unpacks to more than"));
    EXPECT_THAT(refusal("inspect 5.zip"), HasSubstr("nested"));
}

TEST_F(Safety, AFileCutShortIsNotReadInPart) {
    std::string table = "api,oil\n";
    for (int well = 10000; well < 12000; ++well) { table += fmt::format("05123{},{}\n", well, well * 7919 % 1000); }
    write("w.csv", table);
    must_run(
        "zip -q w.zip w.csv; gzip w.csv; head -c 3000 w.csv.gz > cut.gz; head -c 3000 w.zip > cut.zip; : > empty.csv");
    EXPECT_THAT(refusal("inspect cut.gz"), HasSubstr("cut short"));
    EXPECT_THAT(refusal("inspect cut.zip"), HasSubstr("damaged"));
    EXPECT_THAT(refusal("inspect empty.csv"), HasSubstr("empty"));
}

}  // namespace
}  // namespace wellgrid
