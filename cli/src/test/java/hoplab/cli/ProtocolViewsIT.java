package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** What the page shows of OSPF, BGP and multicast. */
class ProtocolViewsIT extends PageFixture {
    @Test
    void ospfHasAreasADatabaseATreeAndFloods() throws IOException {
        browser.open(serve("areas") + "#router=Campus");
        browser.sees(".label.region", "stub");
        browser.sees(label("note", "West"), "ABR");
        browser.sees("#pane", "Neighbours of Campus (router id 3.3.3.3)");
        browser.sees("#pane", "West eth0 1 Full");
        assertThat(browser.count(".region-wash")).isEqualTo(3);
        assertThat(browser.count(".overlay-line.good")).isEqualTo(4);

        browser.select("#choose-view", "ospf-tree");
        browser.select("#choose-node", "West");
        browser.sees(label("note", "East"), "cost 2");
        assertThat(browser.count(".arrow[data-from=Core][data-to=East]")).isOne();

        browser.select("#choose-view", "ospf");
        browser.click("[data-segment='10.1.2.0/24']");
        browser.click("#cut");
        browser.select("#choose-node", "Campus");
        browser.activate("[data-topic*='3.3.3.3']");
        browser.sees(label("note", "West"), "hop 1");
        assertThat(browser.count(".arrow[data-from=Campus][data-to=West]")).isPositive();
        browser.activate("#end-flood");
        browser.activate("[data-topic='router-LSA 2.2.2.2 in area 1']");
        browser.sees(label("note", "Campus"), "hop 1");
        assertThat(browser.count(".arrow[data-to=Core]"))
                .as("a router LSA stays in its area")
                .isZero();
        browser.screenshot("flood");
    }

    @Test
    void aFloodPlaysFromItsFirstHopAndPausesAfterItsLast() throws IOException {
        browser.open(serve("areas") + "#view=ospf&router=Core");
        browser.activate("[data-topic^='AS-external-LSA']");
        browser.sees("#labels", "hop 2");
        String flooded = browser.text("#time");
        await("a later moment", () -> !browser.text("#time").equals(flooded));
        browser.click("#to-end");
        browser.sees("#play", "Play");
        String end = browser.text("#time");
        String whole = browser.text("#pane");

        browser.activate("#play-flood");
        await("an earlier moment", () -> !browser.text("#time").equals(end));
        browser.sees("#play", "Play");
        assertThat(browser.text("#time")).isNotEqualTo(end);
        assertThat(browser.text("#pane")).isEqualTo(whole);
    }

    @Test
    void aPathBetweenInternalPeersPassesBehindNoOtherRouter() throws IOException {
        browser.open(serve("as-path-length") + "#view=bgp&prefix=10.2.0.0/24");
        await("three paths to Big4", () -> browser.count(".arrow.curve[data-to=Big4]") == 3);
        browser.screenshot("internal-paths");
        assertThat(browser.script("""
                        return [...document.querySelectorAll('.arrow.curve')].flatMap(arrow => {
                          const {from, to} = arrow.dataset, shaft = arrow.querySelector('.shaft');
                          return Array.from({length: 50}, (_, step) => shaft.getPointAtLength(shaft.getTotalLength() * step / 50))
                            .map(point => new DOMPoint(point.x, point.y).matrixTransform(shaft.getScreenCTM()))
                            .flatMap(({x, y}) => document.elementsFromPoint(x, y).map(each => each.closest('.node')?.dataset.node))
                            .filter(node => node && node !== from && node !== to);
                        }).join(' ')""")).isEqualTo("");
    }

    @Test
    void aReplayShowsEachElectionAtItsTime() throws IOException {
        browser.open(replay("dr-election") + "#view=ospf&router=R4");
        assertThat(browser.text("#labels")).doesNotContain("DR");
        browser.click("#to-end");
        browser.sees(label("note", "R2"), "BDR");
        assertThat(browser.text(label("note", "R3"))).isEqualTo("DR");
        browser.sees("#pane", "R1 eth0 0 2-Way");

        browser.click("#tab-updates");
        browser.click("#pane .entry");
        browser.click("#pane summary");
        browser.sees("#pane", "Type 0x0800 (IPv4)");
        browser.sees("#pane", "Authentication 0 (none)");
        browser.screenshot("packet");
    }

    @Test
    void bgpHasRelationshipsPathsAndADecision() throws IOException {
        lab("generate", "internet", "4", "--routers-per-as", "2", "--out", "internet.yaml")
                .ok();
        browser.open(serve("internet.yaml"));
        browser.sees("#labels", "provider");
        assertThat(browser.count(".node")).isEqualTo(8);
        browser.click("#region-labels .region");
        await("one AS to collapse", () -> browser.count(".node") == 7);
        browser.click(".node.region");
        await("it to open", () -> browser.count(".node") == 8);
        browser.click("#collapse");
        await("all to collapse", () -> browser.count(".node.region") == 4);

        String choice = "#view=bgp&router=Home&prefix=10.2.0.0/24";
        browser.open(serve("as-path-length") + choice);
        browser.sees("#pane .row-good", "Big1 100 65010 65002");
        browser.sees("#pane .row-plain", "Small1 100 65021 65022 65002");
        assertThat(browser.count(".arrow.path[data-from=Home][data-to=Big1]")).isOne();
        browser.screenshot("decision");

        browser.open(replay("as-path-length") + choice);
        browser.click("#to-end");
        browser.sees("#pane .row-good", "Small1 200 65021 65022 65002");
        assertThat(browser.count(".arrow.unused[data-from=Home][data-to=Big1]")).isOne();
    }

    @Test
    void multicastHasMembersATreeAndPrunedBranches() throws IOException {
        browser.open(serve("flood-and-prune") + "#router=H2");
        browser.click("#join");
        browser.sees(label("note", "H2"), "member");
        browser.select("#choose-node", "H1");
        browser.click("#send");
        browser.sees("#status", "H1 sent");
        browser.sees("#labels", "pruned");
        await(
                "only the branch to the member",
                () -> browser.count(".arrow.path[data-to=H2]") == 1 && browser.count(".arrow.path[data-to=R3]") == 0);
        browser.screenshot("pruned");

        browser.open(replay("shared-tree"));
        browser.click("#to-end");
        browser.sees(label("note", "R3"), "RP");
        await("the source's tree", () -> browser.count(".arrow.path[data-from=R1][data-to=R5]") == 1);
        assertThat(browser.count(".wide_path[data-from=R3][data-to=R4]")).isOne();
        browser.screenshot("shared-tree");
    }
}
