package hoplab.node.rip;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.Secrets;
import hoplab.node.peers.BirdFilters;
import hoplab.node.peers.BirdKeys;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.auth.AuthKey;
import hoplab.router.rip.Policy;
import hoplab.router.rip.Rip;
import hoplab.router.rip.RipOptions;
import hoplab.router.rip.RipSettings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes a router's RIP settings in BIRD's language. */
record RipBirdConfig(RouterConfig config, Secrets secrets) {

    private static final int MAX_COST = 255;

    String text() {
        List<InterfaceConfig> speakers = RipGaps.speakers(config);
        String originated = Rip.options(config).defaultMetric() == 0
                ? ""
                : "protocol static originated { ipv4 { preference 130; }; route 0.0.0.0/0 unreachable; }\n";
        return originated
                + """
            protocol rip {
              ipv4 {
                import where %s;
                export filter {
            %s    };
              };
              infinity %d;
              ecmp %s;
            %s}
            """.formatted(
                                speakers.isEmpty() ? "true" : admits(requireNonNull(Rip.settings(speakers.getFirst()))),
                                outward(speakers),
                                Rip.infinity(config),
                                onOff(Rip.options(config).ecmp()),
                                joined(speakers, this::interfaceBlock));
    }

    static String admits(RipSettings rip) {
        return rip.receive() == RipSettings.Receive.NONE
                ? "false"
                : BirdFilters.permits(rip.in().filter());
    }

    private String outward(List<InterfaceConfig> speakers) {
        Policy policy = speakers.isEmpty()
                ? Policy.NONE
                : requireNonNull(Rip.settings(speakers.getFirst())).out();
        RipOptions options = Rip.options(config);
        List<String> steps =
                new ArrayList<>(List.of("if !(%s) then reject;".formatted(BirdFilters.permits(policy.filter()))));
        for (InterfaceConfig each : config.interfaces()) {
            RipSettings rip = Rip.settings(each);
            if (each.address().isAssigned() && (rip != null || options.redistributeConnected())) {
                steps.add(own(
                        "source = RTS_DEVICE && net = " + each.address().subnet(),
                        each.cost() + policy.offset(),
                        rip == null ? 0 : rip.tag()));
            }
        }
        if (options.defaultMetric() > 0) {
            steps.add(own("net = 0.0.0.0/0", options.defaultMetric() + policy.offset(), 0));
        }
        Rip.sources(config)
                .learned()
                .forEach((source, rule) -> steps.add(BirdFilters.redistribution(
                        source,
                        rule.map(),
                        Math.max(1, rule.metric()),
                        "rip_tag",
                        (metric, _) -> metric + policy.offset() >= Rip.infinity(config)
                                ? "reject;"
                                : "rip_metric = " + (metric + policy.offset()) + ";")));
        steps.add("if source != RTS_RIP%s then reject;"
                .formatted(options.redistributeStatic() ? " && source != RTS_STATIC" : ""));
        steps.add("rip_metric = rip_metric + %d;".formatted(policy.offset()));
        steps.add("if rip_metric >= %d then reject;".formatted(Rip.infinity(config)));
        steps.add("accept;");
        return joined(steps, step -> "      " + step + "\n");
    }

    private String own(String test, int metric, int tag) {
        return metric >= Rip.infinity(config)
                ? "if %s then reject;".formatted(test)
                : "if %s then { rip_metric = %d; rip_tag = %d; accept; }".formatted(test, metric, tag);
    }

    private String interfaceBlock(InterfaceConfig link) {
        RipSettings rip = requireNonNull(Rip.settings(link));
        List<String> lines = new ArrayList<>(List.of(
                "metric " + Math.min(link.cost() + rip.in().offset(), MAX_COST),
                "passive " + onOff(rip.passive() || rip.send() == RipSettings.Send.NONE),
                "version only " + onOff(rip.receive() != RipSettings.Receive.BOTH),
                "split horizon " + onOff(rip.splitHorizon() != RipSettings.SplitHorizon.OFF),
                "poison reverse " + onOff(rip.splitHorizon() == RipSettings.SplitHorizon.POISONED_REVERSE),
                "update time " + rip.updateMillis() / 1_000,
                "timeout time " + rip.timeoutMillis() / 1_000,
                "garbage time " + rip.garbageMillis() / 1_000));
        lines.addAll(BirdKeys.lines(
                rip.keys().stream()
                        .map(key -> new AuthKey(key.type().authType(), key.id(), key.secret()))
                        .toList(),
                secrets,
                "plaintext"));
        return "  interface \"" + link.name() + "\" {\n" + joined(lines, line -> "    " + line + ";\n") + "  };\n";
    }

    private static String onOff(boolean on) {
        return on ? "on" : "off";
    }

    private static <T> String joined(Collection<T> items, Function<T, String> text) {
        return items.stream().map(text).collect(Collectors.joining());
    }
}
