package hoplab.node.ospf;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.ospf.Lsa;
import hoplab.router.ospf.LsaBody;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfPacket;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** LSAs for people. */
public final class LsaText {
    private LsaText() {}

    public static String sequence(Lsa lsa) {
        return "0x%08x".formatted(lsa.sequence());
    }

    /** As in "router-LSA 1.1.1.1, sequence 0x80000002, age 3". */
    static String header(Lsa lsa) {
        return lsa + ", sequence " + sequence(lsa) + ", age " + lsa.age(0) + (lsa.isMaxAge() ? " (flushed)" : "");
    }

    /** The network that it is about, if it is about one. */
    public static @Nullable Prefix prefix(Lsa lsa) {
        return LsaBody.isWellFormed(lsa) && lsa.type() != Lsa.ROUTER && lsa.type() != Lsa.ASBR_SUMMARY
                ? LsaBody.prefix(lsa)
                : null;
    }

    /** What the page follows in a flood. A border router has an LSA of the same name in each of its areas. */
    public static String topic(Lsa lsa, @Nullable Integer area) {
        return lsa + (area == null || lsa.type() == Lsa.EXTERNAL ? "" : " in area " + Ospf.areaName(area));
    }

    /** What it says, in a line for each part; none where only its header is known. */
    public static List<String> content(Lsa lsa) {
        if (!LsaBody.isWellFormed(lsa)) {
            return List.of();
        }
        String network = Objects.toString(prefix(lsa), "no valid network");
        return switch (lsa.type()) {
            case Lsa.ROUTER ->
                Stream.concat(flags(lsa).stream(), LsaBody.links(lsa).stream().map(LsaText::link))
                        .toList();
            case Lsa.NETWORK ->
                List.of(network + " with the routers "
                        + Arrays.stream(LsaBody.attachedRouters(lsa))
                                .mapToObj(LsaText::address)
                                .collect(Collectors.joining(", ")));
            case Lsa.SUMMARY -> List.of(network + ", metric " + LsaBody.metric(lsa));
            case Lsa.ASBR_SUMMARY -> List.of("the ASBR " + address(lsa.id()) + ", metric " + LsaBody.metric(lsa));
            default ->
                List.of(network + ", type " + (LsaBody.isType2(lsa) ? 2 : 1) + " metric " + LsaBody.metric(lsa)
                        + (LsaBody.forwardingAddress(lsa) == 0
                                ? ""
                                : ", forwarding address " + address(LsaBody.forwardingAddress(lsa)))
                        + (LsaBody.tag(lsa) == 0 ? "" : ", tag " + Integer.toUnsignedString(LsaBody.tag(lsa)))
                        + (lsa.type() == Lsa.NSSA && (lsa.options() & OspfPacket.NSSA_OPTION) != 0 ? ", P bit" : ""));
        };
    }

    static String address(int bits) {
        return new Ipv4Address(bits).toString();
    }

    private static Optional<String> flags(Lsa router) {
        StringJoiner flags = new StringJoiner(", ");
        new TreeMap<>(Map.of(
                        LsaBody.BORDER_ROUTER,
                        "B (ABR)",
                        LsaBody.BOUNDARY_ROUTER,
                        "E (ASBR)",
                        LsaBody.VIRTUAL_LINK_END,
                        "V (virtual link)",
                        LsaBody.ALWAYS_TRANSLATES,
                        "Nt (translator)"))
                .forEach((flag, name) -> {
                    if (LsaBody.hasFlag(router, flag)) {
                        flags.add(name);
                    }
                });
        return flags.length() == 0 ? Optional.empty() : Optional.of("flags " + flags);
    }

    private static String link(LsaBody.RouterLink link) {
        String from = " from " + address(link.data());
        return switch (link.type()) {
                    case LsaBody.RouterLink.POINT_TO_POINT ->
                        "point-to-point link to the router " + address(link.id()) + from;
                    case LsaBody.RouterLink.TRANSIT -> "transit network of the DR " + address(link.id()) + from;
                    case LsaBody.RouterLink.STUB ->
                        "stub network " + address(link.id()) + "/" + Integer.bitCount(link.data());
                    case LsaBody.RouterLink.VIRTUAL -> "virtual link to the router " + address(link.id()) + from;
                    default -> "link of type " + link.type();
                }
                + ", cost " + link.metric();
    }
}
