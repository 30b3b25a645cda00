package hoplab.cli.bgp;

import hoplab.cli.overlay.Overlay;
import hoplab.cli.overlay.Overlay.Style;
import hoplab.node.api.Values;
import hoplab.node.bgp.BgpText;
import hoplab.router.bgp.BgpPath;
import hoplab.router.bgp.BgpState;
import hoplab.router.bgp.PathAttributes;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** A router's paths to a prefix, with the attributes in the order of the decision, and the step at which each has lost. */
record DecisionTable(BgpView view, BgpView.Speaker router) {
    /** A column that is not always shown is there only where the paths differ in it. */
    private record Column(String heading, boolean always, Function<BgpState.Held, Object> value) {}

    private static final List<Column> COLUMNS = List.of(
            new Column("Weight", false, held -> held.path().weight()),
            new Column(
                    "Local pref", true, held -> number(held.path().attributes().localPreference())),
            new Column("AS path", true, held -> pathText(held.path())),
            new Column(
                    "Origin",
                    false,
                    held -> Values.word(held.path().attributes().origin())),
            new Column("MED", true, held -> number(held.path().attributes().med())),
            new Column(
                    "Type",
                    false,
                    held -> held.path().from() == null ? "own" : held.path().isExternal() ? "eBGP" : "iBGP"),
            new Column("IGP cost", false, held -> Objects.toString(held.igpCost(), "-")));

    Overlay.Table of(BgpState.Entry entry) {
        List<Column> columns = COLUMNS.stream()
                .filter(column -> column.always
                        || entry.paths().stream().map(column.value).distinct().count() > 1)
                .toList();
        List<Overlay.Row> rows = BgpText.standings(router.options(), entry).stream()
                .map(standing -> new Overlay.Row(
                        standing.held().inUse()
                                ? Style.GOOD
                                : standing.held().igpCost() == null ? Style.BAD : Style.PLAIN,
                        standing.text(),
                        Stream.concat(
                                        Stream.of(
                                                standing.held().path().from() == null
                                                        ? router.name()
                                                        : view.nameOf(standing.held()
                                                                .path()
                                                                .peer())),
                                        columns.stream().map(column -> column.value.apply(standing.held())))
                                .toArray()))
                .toList();
        return new Overlay.Table(
                "The decision of " + router.name() + " for " + entry.prefix(),
                "",
                Stream.concat(Stream.of("From"), columns.stream().map(Column::heading))
                        .toList(),
                rows);
    }

    private static String pathText(BgpPath path) {
        return path.attributes().asPath().length() == 0
                ? "(empty)"
                : path.attributes().asPath().toString();
    }

    private static String number(long value) {
        return value == PathAttributes.NONE ? "-" : Long.toString(value);
    }
}
