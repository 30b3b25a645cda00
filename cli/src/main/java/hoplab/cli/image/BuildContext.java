package hoplab.cli.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.cli.io.Failure;
import hoplab.cli.io.Installation;
import hoplab.cli.io.Platform;
import hoplab.cli.io.Terminal;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.jspecify.annotations.Nullable;

/** What the Dockerfile is built with, for one choice of base. Paths in it are those of the source tree. */
public final class BuildContext {
    public static final String PUBLIC_BASE = "eclipse-temurin:25-jre";
    /** The Dockerfile's stage that holds this machine's JDK and tools. */
    public static final String LOCAL_BASE = "local";

    private static final String LOCAL_BASE_FOLDER = "node-image/local-base";
    private static final List<String> SOURCES =
            List.of("Dockerfile", "node-image/bin", LOCAL_BASE_FOLDER, "node-image/target/lib");
    private static final int TAG_DIGITS = 12;

    private final String base;
    private final @Nullable LocalBase localBase;
    private final List<String> files = new ArrayList<>();
    private final String tag;

    public BuildContext(String base) {
        this.base = base;
        this.localBase = base.equals(LOCAL_BASE) ? LocalBase.ofThisMachine() : null;
        try {
            for (String source : SOURCES) {
                try (Stream<Path> tree = Files.walk(Installation.file(source))) {
                    tree.filter(Files::isRegularFile)
                            .map(file -> relative(Installation.file(""), file))
                            .sorted()
                            .forEach(files::add);
                }
            }
            tag = "hoplab-node:" + digest().substring(0, TAG_DIGITS);
        } catch (IOException e) {
            throw Failure.environment("read the node image's sources in " + Installation.file(""), e);
        }
    }

    /** The base that the user has chosen with HOPLAB_BASE, if any. */
    public static Optional<String> chosenBase() {
        return Optional.ofNullable(System.getenv("HOPLAB_BASE")).filter(base -> !base.isBlank());
    }

    public String base() {
        return base;
    }

    public String tag() {
        return tag;
    }

    /** Writes the context to a folder, in place of whatever that holds. */
    public void writeTo(Path folder, Terminal terminal) {
        try {
            Platform.deleteTree(folder);
            for (String file : files) {
                LocalBase.copy(Installation.file(file), folder.resolve(file));
            }
            if (localBase != null) {
                localBase.assemble(folder.resolve(LOCAL_BASE_FOLDER), terminal);
            }
        } catch (IOException e) {
            throw Failure.environment("write the image's files to " + folder, e);
        }
    }

    /** Passes the context to the reader as a tar archive, which is gone afterwards. */
    public void withArchive(Terminal terminal, Consumer<InputStream> reader) {
        try {
            Path scratch = Files.createTempDirectory("hoplab-image");
            try {
                writeTo(scratch.resolve("context"), terminal);
                archive(scratch.resolve("context"), scratch.resolve("context.tar"));
                try (InputStream tar = Files.newInputStream(scratch.resolve("context.tar"))) {
                    reader.accept(tar);
                }
            } finally {
                Platform.deleteTree(scratch);
            }
        } catch (IOException e) {
            throw Failure.environment("pack the image's files in " + System.getProperty("java.io.tmpdir"), e);
        }
    }

    private String digest() throws IOException {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
        digest.update((base + "\0" + (localBase == null ? "" : localBase.fingerprint())).getBytes(UTF_8));
        for (String file : files) {
            byte[] content = Files.readAllBytes(Installation.file(file));
            digest.update(("\0" + file + "\0" + content.length + "\0").getBytes(UTF_8));
            digest.update(content);
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    private static void archive(Path folder, Path tarFile) throws IOException {
        try (Stream<Path> tree = Files.walk(folder);
                TarArchiveOutputStream tar =
                        new TarArchiveOutputStream(new BufferedOutputStream(Files.newOutputStream(tarFile)))) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (Path path : tree.skip(1).sorted().toList()) {
                TarArchiveEntry entry = entryFor(path, relative(folder, path));
                tar.putArchiveEntry(entry);
                if (entry.getSize() > 0) {
                    Files.copy(path, tar);
                }
                tar.closeArchiveEntry();
            }
        }
    }

    private static TarArchiveEntry entryFor(Path path, String name) throws IOException {
        if (Files.isSymbolicLink(path)) {
            TarArchiveEntry link = new TarArchiveEntry(name, TarConstants.LF_SYMLINK);
            link.setLinkName(Files.readSymbolicLink(path).toString());
            return link;
        }
        boolean folder = Files.isDirectory(path);
        TarArchiveEntry entry = new TarArchiveEntry(folder ? name + "/" : name);
        entry.setMode(Files.isExecutable(path) ? 0755 : 0644);
        entry.setSize(folder ? 0 : Files.size(path));
        return entry;
    }

    private static String relative(Path folder, Path file) {
        return folder.relativize(file).toString().replace(File.separatorChar, '/');
    }
}
