package hoplab.cli.protocol;

import hoplab.cli.bgp.BgpModel;
import hoplab.cli.ospf.OspfModel;
import hoplab.cli.pim.PimModel;
import hoplab.cli.rip.RipModel;
import java.util.List;

/** The CLI's list of protocols. No other class outside a protocol's package names one. */
public final class ProtocolModels {
    public static final List<ProtocolModel> ALL =
            List.of(new RipModel(), new OspfModel(), new BgpModel(), new PimModel());

    /**
     * The routing protocols that Linux names in its routes. A pasted route of one that is not in the list is an error.
     */
    public static final List<String> NAMED_BY_LINUX = List.of("ospf", "bgp", "isis");

    private ProtocolModels() {}

    /** The key of the protocol that a generated Internet runs inside its autonomous systems. */
    public static String interiorKey() {
        return "ospf";
    }

    /** The key of the protocol that it runs between them. */
    public static String exteriorKey() {
        return "bgp";
    }
}
