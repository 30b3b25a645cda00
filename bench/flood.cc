// Sends 60-byte UDP frames from 10.0.1.2 on eth0, to the first address of each /24 from 10.64.0.0.
// With a group's MAC in place of the router's, they all go to 239.1.1.1.
// usage: flood ROUTER_MAC NETWORKS SECONDS
#include <arpa/inet.h>
#include <linux/if_packet.h>
#include <net/if.h>
#include <netinet/ether.h>
#include <sys/socket.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <random>
#include <vector>

using Frame = std::array<uint8_t, 60>;

static Frame frameTo(const ether_addr &router, int network) {
    Frame frame = {0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1, 0x08, 0x00,
                   0x45, 0, 0, 46, 0, 0, 0, 0, 64, 17, 0, 0, 10, 0, 1, 2,
                   10, uint8_t(64 + network / 256), uint8_t(network), 1,
                   0, 9, 0, 9, 0, 26, 0, 0};
    memcpy(frame.data(), &router, sizeof router);
    const uint8_t group[] = {239, 1, 1, 1};
    if (frame[0] & 1) memcpy(&frame[30], group, sizeof group);
    uint32_t sum = 0;
    for (int at = 14; at < 34; at += 2) sum += frame[at] << 8 | frame[at + 1];
    uint16_t checksum = htons(~(sum + (sum >> 16)));
    memcpy(&frame[24], &checksum, sizeof checksum);
    return frame;
}

int main(int count, char **arguments) {
    constexpr size_t BATCH = 50;
    constexpr long MAX_FRAMES = 100'000'000;
    const ether_addr *router = count == 4 ? ether_aton(arguments[1]) : nullptr;
    if (router == nullptr || atoi(arguments[2]) < int(BATCH)) return 2;
    std::vector<Frame> frames;
    for (int network = 0; network < atoi(arguments[2]); network++) frames.push_back(frameTo(*router, network));
    std::shuffle(frames.begin(), frames.end(), std::mt19937(1));

    int raw = socket(AF_PACKET, SOCK_RAW, 0);
    sockaddr_ll device = {};
    device.sll_family = AF_PACKET;
    device.sll_ifindex = if_nametoindex("eth0");
    if (raw < 0 || bind(raw, reinterpret_cast<sockaddr *>(&device), sizeof device) < 0) {
        perror("eth0");
        return 1;
    }
    std::array<iovec, BATCH> buffers;
    std::array<mmsghdr, BATCH> messages = {};
    auto end = std::chrono::steady_clock::now() + std::chrono::seconds(atoi(arguments[3]));
    for (long sent = 0; sent < MAX_FRAMES && std::chrono::steady_clock::now() < end; sent += BATCH) {
        for (size_t i = 0; i < BATCH; i++) {
            buffers[i] = {frames[(sent + i) % frames.size()].data(), sizeof(Frame)};
            messages[i].msg_hdr.msg_iov = &buffers[i];
            messages[i].msg_hdr.msg_iovlen = 1;
        }
        sendmmsg(raw, messages.data(), BATCH, 0);
    }
}
