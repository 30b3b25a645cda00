package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hoplab.node.api.NodeSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.interactions.Actions;

/** The map, the chart and the timeline can be read and used on a small screen. */
class MapIT extends PageFixture {
    private static final String SMALLEST_TEXT = """
            return Math.min(...[...document.querySelectorAll('#map text')].filter(text => text.textContent)
                .map(text => parseFloat(getComputedStyle(text).fontSize) * Math.hypot(text.getScreenCTM().a, text.getScreenCTM().b)))""";

    /** Labels lie at angles, so it asks whether any point of one lies within another. */
    private static final String OVERLAPS = """
            const boxes = [...document.querySelectorAll(arguments[0])];
            const name = box => box.parentNode.textContent;
            const within = ({x, y, width, height}, p) => p.x > x + 2 && p.x < x + width - 2 && p.y > y + 2 && p.y < y + height - 2;
            const holds = (box, point) => within(box.getBBox(), point) && (box.tagName !== 'rect' || box.isPointInFill(point));
            return boxes.flatMap((one, at) => boxes.slice(0, at).filter(other => {
              const [a, into] = [one.getBBox(), other.getScreenCTM().inverse().multiply(one.getScreenCTM())];
              for (let x = a.x + 2; x < a.x + a.width - 2; x += 2) for (let y = a.y + 2; y < a.y + a.height - 2; y += 2) {
                const point = new DOMPoint(x, y);
                if (holds(one, point) && holds(other, point.matrixTransform(into))) return true;
              }
            }).map(other => name(one) + ' / ' + name(other)))""";

    @Test
    void aPrefixHidesNoSubnetAndShrinksNoText() throws IOException {
        browser.open(serve("ten-routers"));
        browser.sees("#details", "As expected");
        browser.sees(label("interface", "R01"), "eth1");
        assertThat(browser.count(".segment.labelled")).isEqualTo(12);
        browser.click("tr[data-prefix='10.3.64.0/24']");
        browser.sees(label("badge", "R07"), "3");
        await("the chart", () -> browser.count(".series.key") > 0);
        browser.screenshot("a-prefix");
        assertThat(browser.count(".segment.labelled")).isEqualTo(12);
        assertThat(((Number) browser.script(SMALLEST_TEXT)).doubleValue()).isGreaterThan(11.9);
        assertThat(browser.script(OVERLAPS, ".body, .segment.labelled rect, .label rect"))
                .isEqualTo(List.of());
        Rectangle stage = browser.find("#stage").getRect();
        Rectangle drawn = browser.find("#scene").getRect();
        assertThat(drawn.width).isBetween(stage.width * 8 / 10, stage.width);
        assertThat(drawn.height).isBetween(stage.height * 8 / 10, stage.height);
        assertThat(
                        browser.script(
                                "const text = document.querySelector('#description'); return text.scrollHeight <= text.clientHeight && text.scrollWidth <= text.clientWidth"))
                .isEqualTo(true);

        Set<String> reached = new TreeSet<>();
        browser.find("#show-interfaces").sendKeys(Keys.TAB);
        for (int presses = 0; presses < 25; presses++) {
            Optional.ofNullable(browser.driver.switchTo().activeElement().getDomAttribute("data-segment"))
                    .ifPresent(reached::add);
            browser.press(Keys.TAB);
        }
        assertThat(reached).hasSize(12);
    }

    @Test
    void aLargeLabShowsItsNamesAndTimersAndBringsARouterIntoView() throws IOException {
        lab("generate", "random", "100", "--out", "large.yaml").ok();
        browser.open(serve("large.yaml"));
        browser.sees("#details", "As expected");
        assertThat(browser.text(".node .name").split(" ", -1)).hasSize(100);
        assertThat(((Number) browser.script(SMALLEST_TEXT)).doubleValue()).isGreaterThan(11.9);
        for (String router : List.of("R37", "R100")) {
            browser.select("#choose-node", router);
            browser.sees(label("interface", router), "eth");
            Rectangle stage = browser.find("#stage").getRect();
            Rectangle node = browser.find("[data-node=" + router + "]").getRect();
            assertThat(node.x).isBetween(stage.x, stage.x + stage.width - node.width);
            assertThat(node.y).isBetween(stage.y, stage.y + stage.height - node.height);
            await("a timer", () -> browser.text("tr[data-prefix='10.0.1.0/24']").matches(".* 1\\d\\d s"));
        }
    }

    @Test
    void aReplayOpensAtItsStartAndItsFlagsAndLegendCanBeRead() throws IOException {
        Labs.write(
                folder,
                "flaps.yaml",
                """
                routers: {A: [10.0.1.1/24], B: , C: }
                links: [[A, B], [B, C], [A, C]]
                scenario:
                """ + "  - cut: [A, B]\n  - cut: [B, C]\n  - wait: 10ms\n  - restore: all\n  - wait: 3s\n".repeat(6));
        browser.open(replay("flaps.yaml") + "#prefix=10.0.1.0/24");
        assertThat(browser.text("#time")).isEqualTo("0.000 s");
        assertThat(browser.count(".fault-flag")).isGreaterThan(5);
        assertThat(browser.script(OVERLAPS, ".fault-label, .flag")).isEqualTo(List.of());
        browser.click("#to-end");
        await("three lines", () -> browser.count(".series.key") == 3);
        browser.screenshot("flags");
        assertThat(browser.script(OVERLAPS, ".series.key text")).isEqualTo(List.of());
        // The metrics are 1, 2 and 2, so A's name must be lowest, as its line is.
        assertThat(browser.find("[data-key=A]").getRect().y)
                .isGreaterThan(browser.find("[data-key=B]").getRect().y)
                .isGreaterThan(browser.find("[data-key=C]").getRect().y);
    }

    @Test
    void positionsAreReadDraggedAndSaved() throws IOException {
        String text = """
                # A line, from right to left.
                routers: {A: , B: , C: }
                positions: {A: [400, 0], B: [200, 100], C: [0, 0]}
                links: [[A, B], [B, C]] # Two.
                """;
        Path file = Labs.write(folder, "placed.yaml", text);
        browser.open(serve("placed.yaml"));
        assertThat(place("A").x).isGreaterThan(place("B").x);
        assertThat(place("B").x).isGreaterThan(place("C").x);
        assertThat(place("A").y).isCloseTo(place("C").y, within(2)).isLessThan(place("B").y);

        new Actions(browser.driver)
                .dragAndDropBy(browser.find("[data-node=C]"), 0, 60)
                .perform();
        assertThat(file).hasContent(text);
        browser.click("#save-positions");
        browser.sees("#status", "Saved the positions in placed.yaml");
        assertThat(Files.readString(file))
                .startsWith("# A line")
                .endsWith("# Two.\n")
                .contains("  A: [400, 0]\n")
                .containsPattern("  C: \\[0, [1-9]\\d\\]");
        browser.open(replay("placed.yaml"));
        assertThat(place("C").y).isGreaterThan(place("A").y + 30);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ten-routers", "areas", "bgp-policy"})
    void theDownloadedPictureHasEveryInterfaceAndAddress(String lab) throws IOException {
        browser.open(serve(lab));
        Path picture = browser.download("#download-svg", lab + ".svg");
        browser.driver.get(picture.toUri().toString());
        assertThat(browser.count("parsererror, script")).isZero();
        for (NodeSpec node : Labs.bundled(lab).plan().nodes()) {
            node.links()
                    .forEach(link -> assertThat(browser.text("tspan"))
                            .contains(link.name() + " " + link.address().address()));
        }
        browser.screenshot("sheet-" + lab);
    }

    private Rectangle place(String node) {
        return browser.find("[data-node=" + node + "]").getRect();
    }
}
