package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openqa.selenium.Keys;

/** Each protocol at three sizes, in both themes. The pictures are for people to look at. */
class ScreenshotsIT extends PageFixture {
    /** The largest takes two more minutes, so it needs -Dhoplab.routers=480. */
    static IntStream sizes() {
        return IntStream.of(10, 100, 480).filter(size -> size <= Integer.getInteger("hoplab.routers", 100));
    }

    @ParameterizedTest
    @MethodSource("sizes")
    void rip(int routers) throws IOException {
        lab("generate", "random", routers, "--out", "lab.yaml").ok();
        browser.open(serve("lab.yaml") + "#prefix=10.0.1.0/24");
        await("a next hop at every other router", () -> browser.count(".arrow.path") == routers - 1);
        takeBoth("rip", routers);
    }

    @ParameterizedTest
    @MethodSource("sizes")
    void ospf(int routers) throws IOException {
        int areas = Math.min(8, 3 + routers / 50);
        Labs.write(folder, "lab.yaml", withAreas(routers, areas));
        browser.open(serve("lab.yaml"));
        browser.sees(".label.region", "Area " + areas);
        assertThat(browser.count(".region-wash")).isEqualTo(areas + 1);
        assertThat(browser.count(".overlay-line.good")).isPositive().isEqualTo(browser.count(".segment.link"));
        takeBoth("ospf", routers);
    }

    @ParameterizedTest
    @MethodSource("sizes")
    void bgp(int routers) throws IOException {
        int each = Math.min(8, 2 + routers / 50);
        int systems = routers / each;
        lab("generate", "internet", systems, "--routers-per-as", each, "--out", "lab.yaml")
                .ok();
        browser.open(serve("lab.yaml") + "#prefix=20.0.1.0/24");
        browser.sees(".label.note", "origin");
        assertThat(browser.count(".arrow.path")).isGreaterThanOrEqualTo(systems - 1);
        takeBoth("bgp", routers);
    }

    @ParameterizedTest
    @MethodSource("sizes")
    void multicast(int routers) throws IOException {
        List<Integer> members = List.of(routers / 2, routers - 2, routers);
        StringBuilder text =
                new StringBuilder(lab("generate", "random", routers).ok());
        text.append("  - [R2, Source]\n");
        members.forEach(at -> text.append("  - [R" + at + ", H" + at + "]\n"));
        text.append("multicast: {mode: sparse, rp: R1}\nhosts:\n  Source:\n");
        members.forEach(at -> text.append("  H" + at + ":\n"));
        Labs.write(folder, "lab.yaml", text.toString());
        browser.open(serve("lab.yaml"));
        for (int at : members) {
            browser.select("#choose-node", "H" + at);
            browser.click("#join");
            browser.sees("#status", "H" + at + " has joined");
        }
        browser.select("#choose-node", "Source");
        browser.click("#send");
        browser.sees("#status", "Source sent");
        browser.press(Keys.ESCAPE);
        browser.click("#fit");
        browser.click("#to-end");
        await("the tree", () -> browser.count(".arrow.path[data-to^=H]") == members.size());
        browser.sees(".label.note", "RP");
        takeBoth("multicast", routers);
    }

    private void takeBoth(String protocol, int routers) throws IOException {
        browser.screenshot(protocol + "-" + routers + "-light");
        browser.click("#theme");
        browser.screenshot(protocol + "-" + routers + "-dark");
    }

    /** The backbone is a ring of border routers. Each of them is the root of an area, which is a tree with a few more links. */
    private static String withAreas(int routers, int areas) {
        List<List<String>> interfaces =
                Stream.<List<String>>generate(ArrayList::new).limit(routers).toList();
        List<int[]> links = new ArrayList<>();
        Random random = new Random(1);
        for (int at = 0; at < routers; at++) {
            int area = at % areas;
            if (at < areas) {
                links.add(new int[] {at, (at + 1) % areas, 0});
            } else {
                links.add(new int[] {at, area + areas * random.nextInt(at / areas), area + 1});
            }
            if (at / areas % 6 == 3) {
                links.add(new int[] {at, at - areas, area + 1});
            }
        }
        for (int at = 0; at < links.size(); at++) {
            int[] link = links.get(at);
            for (int end : List.of(0, 1)) {
                interfaces
                        .get(link[end])
                        .add("{address: 10.%d.%d.%d/24, ospf: {area: %d}}"
                                .formatted(at / 250, at % 250, end + 1, link[2]));
            }
        }
        return IntStream.range(0, routers)
                .mapToObj(at -> "  R" + (at + 1) + ": {interfaces: " + interfaces.get(at) + "}\n")
                .collect(Collectors.joining(
                        "", "name: areas-" + routers + "\nospf: {network: point-to-point}\nrouters:\n", ""));
    }
}
