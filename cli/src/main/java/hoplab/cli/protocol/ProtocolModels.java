package hoplab.cli.protocol;

import hoplab.cli.ospf.OspfModel;
import hoplab.cli.rip.RipModel;
import java.util.List;

/** The CLI's list of protocols. No other class outside a protocol's package names one. */
public final class ProtocolModels {
    public static final List<ProtocolModel> ALL = List.of(new RipModel(), new OspfModel());

    /**
     * The routing protocols that Linux names in its routes. A pasted route of one that is not in the list is an error.
     */
    public static final List<String> NAMED_BY_LINUX = List.of("ospf", "bgp", "isis");

    private ProtocolModels() {}
}
