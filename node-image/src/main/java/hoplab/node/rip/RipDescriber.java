package hoplab.node.rip;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.Values;
import hoplab.node.language.ConfigCommand;
import hoplab.node.language.ConfigSession;
import hoplab.node.language.InterfaceCommands;
import hoplab.node.language.KeyChains;
import hoplab.node.language.ParsedLine;
import hoplab.node.language.RouteFilters;
import hoplab.node.language.RouteMaps;
import hoplab.node.language.Section;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterConfig;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.Protocols;
import hoplab.router.rip.Key;
import hoplab.router.rip.Policy;
import hoplab.router.rip.Rip;
import hoplab.router.rip.RipOptions;
import hoplab.router.rip.RipSettings;
import hoplab.router.rip.RipSources;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Changes the lines of a configuration until they give the RIP settings that a lab file or {@code set} has made. */
record RipDescriber(RouterConfig wanted, ConfigSession session) {
    void describe() {
        List<InterfaceConfig> running = wanted.interfaces().stream()
                .filter(link -> Rip.settings(link) != null && !link.isVacant())
                .toList();
        if (!session.root().has(RipCommands.ROUTER)) {
            if (running.isEmpty()
                    && Rip.options(wanted).equals(RipOptions.DEFAULTS)
                    && Rip.sources(wanted).learned().isEmpty()
                    && Rip.infinity(wanted) == RipSettings.STANDARD_INFINITY) {
                return;
            }
            begin(running);
        }
        describeOptions();
        describeSources();
        describeNetworks(running);
        List<InterfaceConfig> named =
                running.stream().filter(link -> !link.name().contains(":")).toList();
        for (String direction : List.of("in", "out")) {
            dropSharedLines(RipCommands.FILTER, direction, named, Policy::filter);
            dropSharedLines(RipCommands.OFFSET, direction, named, Policy::offset);
        }
        for (InterfaceConfig link : named) {
            RipSettings settings = requireNonNull(Rip.settings(link));
            describeKeys(link, settings.keys());
            describeInterface(link, settings);
            describeInProcess(link, settings);
            describePolicy(link, "in");
            describePolicy(link, "out");
        }
    }

    /** The first interface's version and timers become the router's. */
    private void begin(List<InterfaceConfig> running) {
        RipSettings first = running.isEmpty()
                ? RipSettings.DEFAULTS
                : requireNonNull(Rip.settings(running.stream()
                        .min(Comparator.comparing(InterfaceConfig::loopback))
                        .orElseThrow()));
        session.write(
                RipCommands.HEADING,
                "version " + (first.send() == RipSettings.Send.V1 ? 1 : 2),
                unless(timers(first).equals(timers(RipSettings.DEFAULTS)), "timers basic " + timers(first)),
                unless(first.holdDownMillis() == 0, "hold-down " + Values.seconds(first.holdDownMillis())),
                unless(
                        first.triggeredUpdates() == RipSettings.DEFAULTS.triggeredUpdates(),
                        "triggered-updates " + Values.word(first.triggeredUpdates())));
    }

    private void describeOptions() {
        RipOptions now = Rip.options(compiler().compile(wanted));
        RipOptions options = Rip.options(wanted);
        int metric = options.defaultMetric();
        session.write(
                RipCommands.HEADING,
                flag(options.ecmp(), "allow-ecmp"),
                unless(Rip.infinity(wanted) == RipSettings.STANDARD_INFINITY, "infinity " + Rip.infinity(wanted)),
                unless(
                        now.redistributeConnected() == options.redistributeConnected(),
                        flag(options.redistributeConnected(), "redistribute connected")),
                unless(
                        now.redistributeStatic() == options.redistributeStatic(),
                        flag(options.redistributeStatic(), "redistribute static")),
                unless(
                        now.defaultMetric() == metric,
                        flag(metric > 0, "default-information originate" + unless(metric <= 1, " metric " + metric))));
    }

    private void describeSources() {
        RipSources now = Rip.sources(compiler().compile(wanted));
        RipSources sources = Rip.sources(wanted);
        if (Rip.options(wanted).redistributeConnected()) {
            describeSource("connected", now.ofConnected(), sources.ofConnected());
        }
        if (Rip.options(wanted).redistributeStatic()) {
            describeSource("static", now.ofStatic(), sources.ofStatic());
        }
        for (String name : Protocols.namesBesides(Rip.TYPE)) {
            describeSource(name, now.learned().get(name), sources.learned().get(name));
        }
    }

    /** A source that `set` turns on has no rule of its own, and takes any `default-metric`. */
    private void describeSource(String name, RipSources.@Nullable Rule now, RipSources.@Nullable Rule rule) {
        if (!Objects.equals(now, rule) && !(now != null && RipSources.Rule.PLAIN.equals(rule))) {
            String line = rule == null ? "no redistribute " + name : redistributeLine(name, rule, session);
            session.write(RipCommands.HEADING, line);
        }
    }

    /** It adds the route map that the line names. */
    static String redistributeLine(String source, RipSources.Rule rule, ConfigSession session) {
        return "redistribute " + source + unless(rule.metric() == 0, " metric " + rule.metric())
                + RouteMaps.add(source + "-to-rip", rule.map(), session);
    }

    private void describeNetworks(List<InterfaceConfig> running) {
        List<InterfaceConfig> others = wanted.interfaces().stream()
                .filter(link -> Rip.settings(link) == null && !link.isVacant())
                .toList();
        session.write(RipCommands.HEADING)
                .section()
                .removeIf(
                        RipCommands.NETWORK, line -> others.stream().anyMatch(link -> RipCompiler.covers(line, link)));
        for (InterfaceConfig link : running) {
            Prefix subnet = link.address().subnet();
            boolean bySubnet = link.address().isAssigned()
                    && others.stream()
                            .noneMatch(other -> subnet.contains(other.address().address()));
            session.write(unless(
                    compiler().runsOn(link),
                    "network "
                            + (bySubnet
                                    ? subnet
                                    : link.loopback()
                                            ? Prefix.host(link.address().address())
                                            : link.name())));
        }
    }

    /** A line for all interfaces goes once one of them differs from it. Each then gets a line of its own. */
    private void dropSharedLines(
            ConfigCommand command, String direction, List<InterfaceConfig> links, Function<Policy, Object> part) {
        if (links.stream()
                .anyMatch(link -> !part.apply(policy(written(link), direction))
                        .equals(part.apply(policy(requireNonNull(Rip.settings(link)), direction))))) {
            process()
                    .removeIf(
                            command,
                            line -> line.has(direction) && line.interfaceName().isEmpty());
        }
    }

    private void describeKeys(InterfaceConfig link, List<Key> keys) {
        RipSettings now = written(link);
        boolean waitsForKey = now.keys().isEmpty()
                && now.send() == RipSettings.Send.NONE
                && now.send() != requireNonNull(Rip.settings(link)).send();
        if (now.keys().equals(keys) && !waitsForKey) {
            return;
        }
        Section own = session.write(InterfaceCommands.heading(link.name())).section();
        String name = link.name() + "-keys";
        Optional<String> old =
                own.find(RipCommands.KEY_CHAIN).map(ParsedLine::value).filter(chain -> chain.startsWith(name));
        own.removeAll(RipCommands.AUTH_MODE, RipCommands.PASSWORD, RipCommands.KEY_CHAIN);
        old.ifPresent(chain -> session.write("no key chain " + chain));
        if (keys.isEmpty()) {
            return;
        }
        Key first = keys.getFirst();
        boolean plain = first.type() == Key.Type.PLAIN;
        String source = plain && first.untilMillis() == Key.FOREVER
                ? "string " + first.secret()
                : "key-chain "
                        + KeyChains.add(
                                name, keys.stream().map(RipDescriber::inChain).toList(), session);
        session.write(
                InterfaceCommands.heading(link.name()),
                "ip rip authentication mode " + (plain ? "text" : "md5 auth-length rfc"),
                "ip rip authentication " + source);
    }

    private void describeInterface(InterfaceConfig link, RipSettings settings) {
        RipSettings now = written(link);
        session.write(
                InterfaceCommands.heading(link.name()),
                unless(timers(now).equals(timers(settings)), "ip rip timers " + timers(settings)),
                unless(
                        now.holdDownMillis() == settings.holdDownMillis(),
                        "ip rip hold-down " + Values.seconds(settings.holdDownMillis())),
                unless(
                        now.triggeredUpdates() == settings.triggeredUpdates(),
                        "ip rip triggered-updates " + Values.word(settings.triggeredUpdates())),
                unless(
                        now.tag() == settings.tag(),
                        settings.tag() == 0 ? "no ip rip tag" : "ip rip tag " + settings.tag()),
                flag(settings.splitHorizon() != RipSettings.SplitHorizon.OFF, "ip rip split-horizon")
                        + unless(
                                settings.splitHorizon() != RipSettings.SplitHorizon.POISONED_REVERSE,
                                " poisoned-reverse"),
                unless(
                        now.receive() == settings.receive(),
                        "ip rip receive version "
                                + Values.word(settings.receive()).replace("both", "1 2")));
        if (now.send() != settings.send()) {
            session.write(
                    "no ip rip send version",
                    flag(settings.send() == RipSettings.Send.V2_BROADCAST, "ip rip v2-broadcast"));
            session.write(unless(
                    written(link).send() == settings.send(),
                    "ip rip send version " + Values.word(settings.send()).replace("-broadcast", "")));
        }
    }

    private void describeInProcess(InterfaceConfig link, RipSettings settings) {
        RipSettings now = written(link);
        session.write(RipCommands.HEADING, flag(settings.passive(), "passive-interface " + link.name()));
        if (!now.neighbours().equals(settings.neighbours())) {
            now.neighbours().forEach(address -> session.write("no neighbor " + address));
            settings.neighbours().forEach(address -> session.write("neighbor " + address));
        }
    }

    private void describePolicy(InterfaceConfig link, String direction) {
        Policy now = policy(written(link), direction);
        Policy policy = policy(requireNonNull(Rip.settings(link)), direction);
        Predicate<ParsedLine> isOwn =
                line -> line.has(direction) && line.interfaceName().equals(Optional.of(link.name()));
        if (!now.filter().equals(policy.filter())) {
            String name = link.name() + "-" + direction;
            process().all(RipCommands.FILTER).stream()
                    .filter(isOwn.and(line -> line.has("prefix") && line.value().startsWith(name)))
                    .forEach(line -> session.write("no ip prefix-list " + line.value()));
            process().removeIf(RipCommands.FILTER, isOwn);
            if (!policy.filter().rules().isEmpty()) {
                String list = RouteFilters.addPrefixList(name, policy.filter(), session);
                session.write(
                        RipCommands.HEADING, "distribute-list prefix " + list + " " + direction + " " + link.name());
            }
        }
        if (now.offset() != policy.offset()) {
            process().removeIf(RipCommands.OFFSET, isOwn);
            if (policy.offset() > 0) {
                String list = RouteFilters.permitAll(session);
                session.write(
                        RipCommands.HEADING,
                        "offset-list " + list + " " + direction + " "
                                + (policy.offset() + (direction.equals("in") ? 1 : 0)) + " " + link.name());
            }
        }
    }

    private Section process() {
        return session.root().under(RipCommands.HEADING);
    }

    private RipCompiler compiler() {
        return new RipCompiler(session.root(), session.scope().keys());
    }

    private RipSettings written(InterfaceConfig link) {
        return compiler().settings(link);
    }

    private static KeyChains.ChainKey inChain(Key key) {
        return KeyChains.ChainKey.of(
                key.type().authType(), key.id(), key.secret(), key.fromMillis(), key.untilMillis());
    }

    private static Policy policy(RipSettings settings, String direction) {
        return direction.equals("in") ? settings.in() : settings.out();
    }

    private static String timers(RipSettings settings) {
        return Values.seconds(settings.updateMillis()) + " " + Values.seconds(settings.timeoutMillis()) + " "
                + Values.seconds(settings.garbageMillis());
    }

    private static String flag(boolean on, String line) {
        return on ? line : "no " + line;
    }

    private static String unless(boolean needless, String text) {
        return needless ? "" : text;
    }
}
