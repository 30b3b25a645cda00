package hoplab.cli.view;

import hoplab.cli.io.Failure;
import hoplab.cli.runtime.RunningLab;
import hoplab.node.api.NodeSpec;
import hoplab.node.console.LineConsole;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The terminals that are open in the page. A page that is closed does not say so, so the least recently used make room. */
final class Terminals implements AutoCloseable {
    private static final int MAX_OPEN = 64;

    /** Its components are its JSON. */
    record Opened(long id) {}

    private record Open(LineConsole console, Runnable disconnect) {
        void close() {
            console.close();
            disconnect.run();
        }
    }

    private final Recording recording;
    private final @Nullable Supplier<RunningLab> connections;
    private final SequencedMap<Long, Open> open = new LinkedHashMap<>();
    private long lastId;

    /** With {@code connections}, each terminal has its own, so that a ping that waits holds up nothing else. */
    Terminals(Recording recording, @Nullable Supplier<RunningLab> connections) {
        this.recording = recording;
        this.connections = connections;
    }

    synchronized Opened open(String name) {
        NodeSpec node = recording.running.lab().plan().require(name);
        RunningLab lab = connections == null ? recording.running : connections.get();
        open.put(
                ++lastId,
                new Open(
                        new LineConsole(node, new TerminalLink(recording, lab, name)),
                        connections == null ? () -> {} : lab::close));
        if (open.size() > MAX_OPEN) {
            close(open.firstEntry().getKey());
        }
        return new Opened(lastId);
    }

    LineConsole.Update type(long id, String keys, long cursor) {
        LineConsole.Update update = use(id).type(keys, cursor);
        if (update.ended()) {
            close(id);
        }
        return update;
    }

    synchronized void close(long id) {
        Optional.ofNullable(open.remove(id)).ifPresent(Open::close);
    }

    @Override
    public synchronized void close() {
        List.copyOf(open.keySet()).forEach(this::close);
    }

    private synchronized LineConsole use(long id) {
        Open terminal = open.get(id);
        if (terminal == null) {
            throw Failure.badInput("this terminal has been closed: open it again");
        }
        open.putLast(id, terminal);
        return terminal.console;
    }
}
