package hoplab.cli.protocol;

import hoplab.cli.rip.RipModel;
import java.util.List;

/** The CLI's list of protocols. No other class outside a protocol's package names one. */
public final class ProtocolModels {
    public static final List<ProtocolModel> ALL = List.of(new RipModel());

    private ProtocolModels() {}
}
