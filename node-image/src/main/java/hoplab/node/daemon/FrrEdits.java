package hoplab.node.daemon;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.NodeSpec;
import hoplab.node.language.ConfigCompiler;
import hoplab.node.language.ConfigFile;
import hoplab.node.language.ConfigPrinter;
import hoplab.node.language.ConfigSession;
import hoplab.node.language.InterfaceCommands;
import hoplab.node.language.KeyTexts;
import hoplab.node.peers.Vtysh;
import hoplab.router.RouterConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import org.jspecify.annotations.Nullable;

/**
 * Follows what a user has configured in FRR's own shell. Asking FRR takes a process, so it is asked only once the
 * {@code vtysh} of the node has left a mark that somebody may have made a change.
 */
final class FrrEdits {
    private static final String MARK = "edited";

    /** The text is FRR's running configuration. */
    record Edit(String text, NodeSpec node) {}

    private final NodeSpec planned;
    private final Path folder;
    private final Vtysh vtysh;
    private final KeyTexts keys;
    private volatile @Nullable Edit latest;

    FrrEdits(NodeSpec planned, NodeContext context) {
        this.planned = planned;
        folder = context.folder();
        vtysh = new Vtysh(folder);
        keys = KeyTexts.in(new HashMap<>(context.secrets().texts()));
    }

    /** Null while it is as planned. */
    @Nullable
    Edit latest() {
        return latest;
    }

    /** It blocks, so it is not for the event loop. */
    synchronized void refresh() throws IOException {
        if (!Files.exists(folder.resolve(MARK))) {
            vtysh.close();
            latest = null;
            return;
        }
        String text = vtysh.runningConfig();
        Edit old = latest;
        latest = old != null && old.text.equals(text) ? old : new Edit(text, read(text));
    }

    /** Lines that Hoplab does not know are passed over. FRR does not list an address that it found in the kernel. */
    private NodeSpec read(String text) {
        RouterConfig router = requireNonNull(planned.router());
        ConfigSession session = ConfigSession.forFile(router, keys);
        router.interfaces().stream()
                .filter(link -> link.address().isAssigned())
                .forEach(link -> session.write(
                        link.loopback() ? "interface lo" : InterfaceCommands.heading(link.name()),
                        "ip address " + link.address(),
                        "exit"));
        new ConfigFile(session, text.lines().toList());
        return planned.withRouter(
                ConfigCompiler.compile(session.root(), router, keys), ConfigPrinter.stored(session.root(), null));
    }
}
