package hoplab.node.peers;

import static java.util.Objects.requireNonNull;

import hoplab.Internal;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.Secrets;
import hoplab.node.api.Software;
import hoplab.node.rip.RipDaemons;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import hoplab.router.rip.RipState;
import hoplab.router.table.Route;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Somebody else's routing daemons. They keep their files and sockets in one folder. */
public sealed interface Suite permits Frr, Bird {
    /** A setting that the daemons cannot express, on an interface or, with no name, for the whole router. */
    record Gap(@Nullable String interfaceName, String reason) {}

    /** The routes in use, and what each protocol has learned. */
    record Table(List<Route> inUse, @Internal ProtocolValues protocols) {
        /** @deprecated what each protocol has learned is in {@link #protocols} */
        @Deprecated
        public Table(List<Route> inUse, List<RipState.Entry> learned) {
            this(inUse, RipDaemons.withLearned(ProtocolValues.NONE, learned));
        }

        /** @deprecated use {@link RipDaemons#learned} */
        @Deprecated
        public List<RipState.Entry> learned() {
            return RipDaemons.learned(protocols);
        }
    }

    static Optional<Suite> of(Software.Kind kind) {
        return switch (kind) {
            case FRR -> Optional.of(new Frr());
            case BIRD -> Optional.of(new Bird());
            case HOPLAB, OTHER -> Optional.empty();
        };
    }

    /** The Debian package that holds the daemons. */
    String debianPackage();

    /** Their paths there, and those of their command-line clients. */
    List<String> programs();

    /** The programs that only some versions have, by their paths in the node image. */
    @Internal
    default List<String> optionalPrograms() {
        return List.of();
    }

    /** Where this machine has one of the programs. Distributions differ, so the script searches the same folders. */
    @Internal
    default Optional<Path> find(String program) {
        String name = program.substring(program.lastIndexOf('/') + 1);
        return Stream.of(ProgramPath.with(System.getenv().getOrDefault("PATH", ""))
                        .split(":", -1))
                .filter(folder -> folder.startsWith("/"))
                .map(folder -> Path.of(folder, name))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }

    /** Where their clients look for them in a container. */
    String containerFolder();

    List<Gap> gaps(RouterConfig config, Secrets secrets);

    /** The files' texts by their names. */
    Map<String, String> files(RouterConfig config, Secrets secrets);

    /** The same for a node, whose lab file may give the text itself. */
    @Internal
    default Map<String, String> files(NodeSpec node, Secrets secrets) {
        return files(requireNonNull(node.router()), secrets);
    }

    /** A shell script that runs in the folder for as long as all the daemons do. */
    String script();

    /** Fails while the daemons do not answer. */
    Table table(RouterConfig config, Path folder) throws IOException;
}
