// Simulates 60 s of RIP in ns-3 and writes every table.
// usage: ns3-rip ROUTERS SEGMENTS_FILE TABLES_FILE. Each line is a /24's network and its one or two routers' numbers.
#include <ns3/core-module.h>
#include <ns3/csma-module.h>
#include <ns3/internet-module.h>
#include <ns3/point-to-point-module.h>

#include <fstream>
#include <sstream>

using namespace ns3;

int main(int count, char **arguments) {
    if (count != 4) return 2;
    NodeContainer routers;
    routers.Create(atoi(arguments[1]));
    RipHelper rip;
    InternetStackHelper stack;
    stack.SetIpv6StackInstall(false);
    stack.SetRoutingHelper(rip);
    stack.Install(routers);

    std::ifstream segments(arguments[2]);
    for (std::string line; std::getline(segments, line);) {
        std::istringstream words(line);
        std::string network;
        words >> network;
        NodeContainer members;
        for (int router; words >> router;) members.Add(routers.Get(router));
        NetDeviceContainer devices =
            members.GetN() == 2 ? PointToPointHelper().Install(members) : CsmaHelper().Install(members);
        Ipv4AddressHelper(network.c_str(), "255.255.255.0").Assign(devices);
    }
    rip.PrintRoutingTableAllAt(Seconds(60), Create<OutputStreamWrapper>(arguments[3], std::ios::out));
    Simulator::Stop(Seconds(60.001));
    Simulator::Run();
    Simulator::Destroy();
}
