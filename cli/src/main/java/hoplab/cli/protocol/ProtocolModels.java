package hoplab.cli.protocol;

import hoplab.cli.bgp.BgpModel;
import hoplab.cli.ospf.OspfModel;
import hoplab.cli.rip.RipModel;
import java.util.List;

/** The CLI's list of protocols. No other class outside a protocol's package names one. */
public final class ProtocolModels {
    public static final List<ProtocolModel> ALL = List.of(new RipModel(), new OspfModel(), new BgpModel());

    /** The keys of the protocols that a generated Internet runs inside its autonomous systems, and between them. */
    public static final String INTERIOR_KEY = "ospf";

    public static final String EXTERIOR_KEY = "bgp";

    /**
     * The routing protocols that Linux names in its routes. A pasted route of one that is not in the list is an error.
     */
    public static final List<String> NAMED_BY_LINUX = List.of("ospf", "bgp", "isis");

    private ProtocolModels() {}
}
