package hoplab.cli.plan;

import hoplab.node.api.NodeSpec;
import hoplab.node.api.TableRow;
import hoplab.node.config.ProtocolSettings;
import hoplab.node.config.Setting;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.protocol.Protocols;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How an edited lab differs from the one that runs, in lines for people. */
public final class PlanChanges {
    private final List<String> lines = new ArrayList<>();

    private PlanChanges() {}

    public static List<String> between(Plan before, Plan after) {
        PlanChanges changes = new PlanChanges();
        changes.match(
                "",
                before.nodes(),
                after.nodes(),
                NodeSpec::name,
                (old, node) -> changes.compare(before, old, after, node));
        return changes.lines.isEmpty() && !before.equals(after)
                ? List.of("its keys, or the order of its nodes or interfaces")
                : changes.lines;
    }

    private void compare(Plan before, NodeSpec old, Plan after, NodeSpec node) {
        String name = node.name();
        value(name + " gateway", old.gateway(), node.gateway());
        differs(name + ": what it runs", old.software(), node.software());
        differs(name + ": its routes", old.hostRoutes(), node.hostRoutes());
        differs(name + ": its `config`", old.configText(), node.configText());
        RouterConfig was = old.router();
        RouterConfig is = node.router();
        if (was == null || is == null) {
            value(name, was == null ? "a host" : "a router", is == null ? "a host" : "a router");
            value(name + " address", addresses(old), addresses(node));
        } else {
            match(name + " ", was.interfaces(), is.interfaces(), InterfaceConfig::name, (from, to) -> {
                value(name + " " + to.name() + " address", from.address(), to.address());
                for (Setting.OfInterface option : ProtocolSettings.ALL.ofInterface()) {
                    if (option.get(from) != null && option.get(to) != null) {
                        value(name + " " + to.name() + " " + option.word(), option.get(from), option.get(to));
                    }
                }
            });
            differs(name + ": its static routes", was.staticRoutes(), is.staticRoutes());
            for (ProtocolType protocol : Protocols.ALL) {
                if (protocol.routerKeys().stream()
                        .anyMatch(key -> !Objects.equals(
                                was.protocols().find(key), is.protocols().find(key)))) {
                    lines.add(name + ": its " + protocol.title() + " options");
                }
            }
        }
        for (NodeSpec.Link link : node.links()) {
            old.links().stream().filter(each -> each.name().equals(link.name())).forEach(from -> {
                value(name + " " + link.name() + " mtu", from.mtu(), link.mtu());
                if (from.address().equals(link.address())) {
                    value(
                            name + " " + link.name() + " segment",
                            before.segments().get(from.segment()),
                            after.segments().get(link.segment()));
                }
            });
        }
    }

    private <T> void match(
            String owner, List<T> before, List<T> after, Function<T, String> name, BiConsumer<T, T> both) {
        Map<String, T> left = new LinkedHashMap<>();
        before.forEach(each -> left.put(name.apply(each), each));
        for (T each : after) {
            Optional.ofNullable(left.remove(name.apply(each)))
                    .ifPresentOrElse(
                            old -> both.accept(old, each), () -> lines.add("added " + owner + name.apply(each)));
        }
        left.keySet().forEach(gone -> lines.add("removed " + owner + gone));
    }

    private void value(String what, @Nullable Object before, @Nullable Object after) {
        if (!Objects.equals(before, after)) {
            lines.add(what + ": " + Objects.toString(before, "none") + " -> " + Objects.toString(after, "none"));
        }
    }

    private void differs(String what, @Nullable Object before, @Nullable Object after) {
        if (!Objects.equals(before, after)) {
            lines.add(what);
        }
    }

    private static String addresses(NodeSpec node) {
        return TableRow.joined(node.links().stream().map(NodeSpec.Link::address).toList());
    }
}
