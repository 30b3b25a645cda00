package hoplab.router;

import static hoplab.router.Bench.A;
import static hoplab.router.Bench.A2;
import static hoplab.router.Bench.B;
import static hoplab.router.Bench.ETH0;
import static hoplab.router.Bench.ETH1;
import static hoplab.router.Bench.FAR;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.ip.ArpEntry;
import hoplab.router.ip.DropReason;
import java.util.List;
import org.junit.jupiter.api.Test;

/** RFC 826 and RFC 1122 2.3.2. */
class ArpTest {
    private static final String NEW = "10.0.2.50";

    private final Bench bench = Bench.started(Bench.config(null, Bench.staticRoute(FAR, NEW, 1)));

    @Test
    void answersOnlyForTheAddressOfThatInterface() {
        bench.frame(0, Wire.arp(1, A, Wire.mac(A), ETH1));
        bench.frame(0, Wire.arp(1, A, Wire.mac(A), A2));
        bench.frame(0, Wire.arp(1, A, Wire.mac(A), ETH0));
        assertThat(bench.sent).extracting(Sent::arp).containsExactly("reply " + A);
    }

    /** RFC 1122 2.3.2.2. */
    @Test
    void asksOnceForTheNextHopAndThenSendsTheWaitingPacketsInOrder() {
        sendTo("172.20.0.1");
        sendTo("172.20.0.2");
        assertThat(bench.sent).extracting(Sent::arp).containsExactly("request " + NEW);
        bench.forget().frame(1, Wire.arp(2, NEW, 0x0a0b0c0d0e0fL, ETH1));
        assertThat(bench.sent)
                .allMatch(frame -> frame.destinationMac() == 0x0a0b0c0d0e0fL)
                .extracting(Sent::to)
                .containsExactly("172.20.0.1", "172.20.0.2");
    }

    /** RFC 1122 2.3.2.1; RFC 1812 4.3.3.1. */
    @Test
    void asksThreeTimesASecondApartAndThenReportsTheHostUnreachable() {
        sendTo(NEW);
        bench.pass(10_000);
        assertThat(bench.sent)
                .filteredOn(Sent::isArp)
                .extracting(Sent::atMillis)
                .containsExactly(2_000L, 3_000L, 4_000L);
        assertThat(bench.icmp()).containsExactly("3/1 from 10.0.1.1 to 10.0.1.2");
    }

    /** RFC 1122 2.3.2.1. */
    @Test
    void aStaleEntryServesWhileItIsCheckedAndGoesIfNobodyAnswers() {
        bench.pass(60_000);
        sendTo(B);
        assertThat(bench.sent).extracting(Sent::isArp).containsExactly(false, true);
        bench.pass(3_000);
        assertThat(known()).containsExactly(A, A2);
    }

    /** RFC 1122 2.3.2.1. */
    @Test
    void anIdleEntryIsForgottenAndAnAnnouncedMacReplacesTheOld() {
        bench.pass(200_000);
        bench.frame(1, Wire.arp(1, B, 0x0a0b0c0d0e0fL, B));
        bench.pass(100_000);
        assertThat(bench.state().arp()).extracting(ArpEntry::mac).containsExactly("0a:0b:0c:0d:0e:0f");
    }

    /** RFC 1122 2.3.2.2. */
    @Test
    void aFloodToADeadAddressIsBoundedAndKeepsTheLatestPacket() {
        for (int i = 0; i < 2_000; i++) {
            bench.packet(Wire.ipv4(A, "172.20." + i / 250 + "." + i % 250, 6, 9, new byte[1_400]));
        }
        assertThat(bench.drops).hasSizeGreaterThan(1_000).containsOnly(DropReason.ARP_FULL);
        bench.frame(1, Wire.arp(2, NEW, Wire.mac(NEW), ETH1));
        assertThat(bench.sent.getLast().to()).isEqualTo("172.20.7.249");
    }

    @Test
    void aLinkGoingDownClearsItsEntries() {
        bench.link(0, false);
        assertThat(known()).containsExactly(B);
    }

    private List<String> known() {
        return bench.state().arp().stream()
                .map(entry -> entry.address().toString())
                .toList();
    }

    private void sendTo(String destination) {
        bench.packet(Wire.ipv4(A, destination, 6, 9, new byte[20]));
    }
}
