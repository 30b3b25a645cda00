package hoplab.node.ospf;

import hoplab.node.api.Columns;
import hoplab.node.console.Page;
import hoplab.node.language.ParsedLine;
import hoplab.router.RouterState;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.ospf.Lsa;
import hoplab.router.ospf.Ospf;
import hoplab.router.ospf.OspfState;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** {@code show ip ospf database}. */
record OspfDatabasePage(String router, List<Row> lsas, boolean detailed) implements Page {
    /** By FRR's words for them. */
    static final Map<String, Integer> TYPES = new TreeMap<>(Map.of(
            "router",
            Lsa.ROUTER,
            "network",
            Lsa.NETWORK,
            "summary",
            Lsa.SUMMARY,
            "asbr-summary",
            Lsa.ASBR_SUMMARY,
            "external",
            Lsa.EXTERNAL,
            "nssa-external",
            Lsa.NSSA));

    /** An AS-external-LSA has no area. Of FRR and BIRD, the network and the content are not known. */
    record Row(
            @Nullable String area,
            int type,
            Ipv4Address id,
            Ipv4Address advertisingRouter,
            int age,
            String sequence,
            String checksum,
            @Nullable Prefix prefix,
            List<String> content) {}

    private record Document(String router, List<Row> lsas) {}

    static OspfDatabasePage of(String name, RouterState router, OspfState ospf, ParsedLine typed) {
        Optional<Integer> type =
                TYPES.keySet().stream().filter(typed::has).map(TYPES::get).findFirst();
        Optional<Ipv4Address> origin = typed.has("self-originate")
                ? Optional.of(ospf.routerId())
                : typed.after("adv-router").map(Ipv4Address::parse);
        Optional<Ipv4Address> id = typed.values().size() > (typed.has("adv-router") ? 1 : 0)
                ? Optional.of(Ipv4Address.parse(typed.value()))
                : Optional.empty();
        return new OspfDatabasePage(
                name,
                ospf.database().stream()
                        .map(OspfDatabasePage::row)
                        .filter(row -> type.orElse(row.type) == row.type
                                && origin.orElse(row.advertisingRouter).equals(row.advertisingRouter)
                                && id.orElse(row.id).equals(row.id))
                        .toList(),
                type.isPresent() || id.isPresent() || typed.has("detail"));
    }

    @Override
    public Object json() {
        return new Document(router, lsas);
    }

    @Override
    public String text() {
        Columns table =
                new Columns("area", "type", "link-state id", "router", "age", "sequence", "checksum", "network");
        lsas.forEach(row -> table.add(
                row.area,
                row.type + " " + Lsa.typeName(row.type).replace("-LSA", ""),
                row.id,
                row.advertisingRouter,
                row.age,
                row.sequence,
                row.checksum,
                row.prefix));
        List<String> lines = table.toString().lines().toList();
        StringBuilder text = new StringBuilder(lines.getFirst()).append('\n');
        for (int at = 0; at < lsas.size(); at++) {
            text.append(lines.get(at + 1)).append('\n');
            lsas.get(at).content.stream()
                    .filter(_ -> detailed)
                    .forEach(line -> text.append("        ").append(line).append('\n'));
        }
        return text.toString();
    }

    private static Row row(OspfState.Entry entry) {
        Lsa lsa = entry.lsa();
        return new Row(
                entry.area() == null ? null : Ospf.areaName(entry.area()),
                lsa.type(),
                new Ipv4Address(lsa.id()),
                new Ipv4Address(lsa.router()),
                lsa.age(0),
                LsaText.sequence(lsa),
                "0x%04x".formatted(lsa.checksum()),
                LsaText.prefix(lsa),
                LsaText.content(lsa));
    }
}
