package hoplab.node.ospf;

import hoplab.node.api.Values;
import hoplab.node.config.Setting;
import hoplab.router.ProtocolValues;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfOptions;
import hoplab.router.protocol.Protocols;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** OSPF's settings of the whole router, for {@code get} and {@code set}. */
enum OspfRouterSetting implements Setting.OfRouter {
    OSPF_ROUTER_ID,
    OSPF_REDISTRIBUTE;

    private static final String AUTOMATIC = "auto";

    @Override
    public String word() {
        return Values.word(this);
    }

    @Override
    public String summary() {
        return this == OSPF_ROUTER_ID ? "auto, or an id such as 1.1.1.1" : "other routes that OSPF advertises";
    }

    @Override
    public List<String> choices() {
        return this == OSPF_ROUTER_ID
                ? List.of(AUTOMATIC)
                : Stream.concat(Stream.of("none"), Protocols.sourcesBesides(Ospf.TYPE).stream())
                        .toList();
    }

    @Override
    public String get(ProtocolValues router) {
        OspfOptions options = Ospf.options(router);
        return this == OSPF_ROUTER_ID
                ? Objects.toString(options.routerId(), AUTOMATIC)
                : options.sources().isEmpty()
                        ? "none"
                        : options.sources().stream()
                                .map(OspfOptions.Source::name)
                                .collect(Collectors.joining(" "));
    }

    @Override
    public ProtocolValues set(ProtocolValues router, String value) {
        OspfOptions old = Ospf.options(router);
        return Ospf.withOptions(
                router,
                this == OSPF_ROUTER_ID
                        ? old.withRouterId(value.equals(AUTOMATIC) ? null : Values.routerId(value))
                        : old.withSources(Values.sources(value, Ospf.TYPE).stream()
                                .map(name -> old.source(name).orElseGet(() -> OspfValues.source(name)))
                                .toList()));
    }
}
