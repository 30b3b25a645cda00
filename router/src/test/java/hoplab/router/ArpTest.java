package hoplab.router;

import static hoplab.router.RouterFixture.A;
import static hoplab.router.RouterFixture.A2;
import static hoplab.router.RouterFixture.B;
import static hoplab.router.RouterFixture.ETH0;
import static hoplab.router.RouterFixture.ETH1;
import static hoplab.router.RouterFixture.FAR;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.router.ip.ArpEntry;
import hoplab.router.ip.DropReason;
import java.util.List;
import org.junit.jupiter.api.Test;

/** RFC 826 and RFC 1122 2.3.2. */
class ArpTest {
    private static final String NEW = "10.0.2.50";

    private final RouterFixture fixture =
            RouterFixture.started(RouterFixture.config(null, RouterFixture.staticRoute(FAR, NEW, 1)));

    @Test
    void answersOnlyForTheAddressOfThatInterface() {
        fixture.frame(0, Wire.arp(1, A, Wire.mac(A), ETH1));
        fixture.frame(0, Wire.arp(1, A, Wire.mac(A), A2));
        fixture.frame(0, Wire.arp(1, A, Wire.mac(A), ETH0));
        assertThat(fixture.sent).extracting(Sent::arp).containsExactly("reply " + A);
    }

    /** RFC 1122 2.3.2.2. */
    @Test
    void asksOnceForTheNextHopAndThenSendsTheWaitingPacketsInOrder() {
        sendTo("172.20.0.1");
        sendTo("172.20.0.2");
        assertThat(fixture.sent).extracting(Sent::arp).containsExactly("request " + NEW);
        fixture.forget().frame(1, Wire.arp(2, NEW, 0x0a0b0c0d0e0fL, ETH1));
        assertThat(fixture.sent)
                .allMatch(frame -> frame.destinationMac() == 0x0a0b0c0d0e0fL)
                .extracting(Sent::to)
                .containsExactly("172.20.0.1", "172.20.0.2");
    }

    /** RFC 1122 2.3.2.1; RFC 1812 4.3.3.1. */
    @Test
    void asksThreeTimesASecondApartAndThenReportsTheHostUnreachable() {
        sendTo(NEW);
        fixture.pass(10_000);
        assertThat(fixture.sent)
                .filteredOn(Sent::isArp)
                .extracting(Sent::atMillis)
                .containsExactly(2_000L, 3_000L, 4_000L);
        assertThat(fixture.icmp()).containsExactly("3/1 from 10.0.1.1 to 10.0.1.2");
    }

    /** RFC 1122 2.3.2.1. */
    @Test
    void aStaleEntryServesWhileItIsCheckedAndGoesIfNobodyAnswers() {
        fixture.pass(60_000);
        sendTo(B);
        assertThat(fixture.sent).extracting(Sent::isArp).containsExactly(false, true);
        fixture.pass(3_000);
        assertThat(known()).containsExactly(A, A2);
    }

    /** RFC 1122 2.3.2.1. */
    @Test
    void anIdleEntryIsForgottenAndAnAnnouncedMacReplacesTheOld() {
        fixture.pass(200_000);
        fixture.frame(1, Wire.arp(1, B, 0x0a0b0c0d0e0fL, B));
        fixture.pass(100_000);
        assertThat(fixture.state().arp()).extracting(ArpEntry::mac).containsExactly("0a:0b:0c:0d:0e:0f");
    }

    /** RFC 1122 2.3.2.2. */
    @Test
    void aFloodToADeadAddressIsBoundedAndKeepsTheLatestPacket() {
        for (int i = 0; i < 2_000; i++) {
            fixture.packet(Wire.ipv4(A, "172.20." + i / 250 + "." + i % 250, 6, 9, new byte[1_400]));
        }
        assertThat(fixture.drops).hasSizeGreaterThan(1_000).containsOnly(DropReason.ARP_FULL);
        fixture.frame(1, Wire.arp(2, NEW, Wire.mac(NEW), ETH1));
        assertThat(fixture.sent.getLast().to()).isEqualTo("172.20.7.249");
    }

    @Test
    void aLinkGoingDownClearsItsEntries() {
        fixture.link(0, false);
        assertThat(known()).containsExactly(B);
    }

    private List<String> known() {
        return fixture.state().arp().stream()
                .map(entry -> entry.address().toString())
                .toList();
    }

    private void sendTo(String destination) {
        fixture.packet(Wire.ipv4(A, destination, 6, 9, new byte[20]));
    }
}
