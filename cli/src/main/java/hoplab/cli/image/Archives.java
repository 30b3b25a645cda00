package hoplab.cli.image;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import hoplab.cli.io.Failure;
import hoplab.cli.io.TextFiles;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;

/** Tar archives, as Docker takes them. All that they hold belongs to root. */
public final class Archives {
    private Archives() {}

    /** One file that only root can read. */
    public static byte[] ofSecret(String target, String text) {
        byte[] content = text.getBytes(UTF_8);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            TarArchiveEntry entry = new TarArchiveEntry(target);
            entry.setMode(0600);
            entry.setSize(content.length);
            tar.putArchiveEntry(entry);
            tar.write(content);
            tar.closeArchiveEntry();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** A user's file or folder, under the path that it is to get. */
    public static byte[] ofTree(Path source, String target) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            write(source.toRealPath(), target, bytes);
        } catch (IOException e) {
            throw Failure.badInput("cannot read " + TextFiles.shown(source) + ": " + Failure.reason(e));
        }
        return bytes.toByteArray();
    }

    /** With an empty {@code target}, a folder's content lies at the top. */
    static void write(Path source, String target, OutputStream out) throws IOException {
        try (Stream<Path> tree = Files.walk(source);
                TarArchiveOutputStream tar = new TarArchiveOutputStream(new BufferedOutputStream(out), UTF_8.name())) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (Path path : tree.skip(target.isEmpty() ? 1 : 0).sorted().toList()) {
                String below = relative(source, path);
                TarArchiveEntry entry =
                        entryFor(path, target + (target.isEmpty() || below.isEmpty() ? "" : "/") + below);
                tar.putArchiveEntry(entry);
                if (entry.getSize() > 0) {
                    Files.copy(path, tar);
                }
                tar.closeArchiveEntry();
            }
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    static String relative(Path folder, Path file) {
        return folder.relativize(file).toString().replace(File.separatorChar, '/');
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
}
