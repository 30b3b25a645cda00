package hoplab.cli.author;

import hoplab.Internal;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.protocol.ProtocolType;
import java.util.List;
import java.util.Map;

/** What one node's FRR files say of one protocol. Its readers return whether they have understood the line. */
@Internal
public abstract class ImportedProtocol {
    final ProtocolType type;

    /** As in "ospfd". */
    final String daemon;

    /** Whether the node has its section, and starts its daemon. */
    boolean runs;

    protected ImportedProtocol(ProtocolType type, String daemon) {
        this.type = type;
        this.daemon = daemon;
    }

    /** A line of its {@code router} section. */
    protected abstract boolean readRouterLine(String line, List<String> words);

    /** A line of an {@code interface} section. */
    protected abstract boolean readInterfaceLine(String line, String lastWord, Device.Port port);

    /** Its value at the top of the lab file, which gives FRR's defaults. */
    protected abstract String labValue();

    /** Its settings for the router, where it runs. */
    protected abstract Map<String, Object> routerValue();

    /** Its value for one address of an interface, where it runs: a map of settings, or "off". */
    protected abstract Object interfaceValue(String name, Device.Port port, InterfaceAddress address, Source source);

    /** {@code why} follows "its ... settings" in the list of what was lost. */
    void switchOff(Source source, String node, String why) {
        if (runs) {
            source.lose(node, "its " + type.title() + " settings" + why);
        }
        runs = false;
    }
}
