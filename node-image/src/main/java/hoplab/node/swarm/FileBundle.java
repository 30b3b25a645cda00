package hoplab.node.swarm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import hoplab.node.api.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** The {@code files:} of a node on a swarm. They may hold keys, so they travel as Swarm secrets and not in its image. */
public record FileBundle(List<Entry> entries) {
    /** Swarm refuses a secret of 500 KB. */
    public static final int PIECE_BYTES = 480_000;

    /** What an entry is. */
    public enum Kind {
        FOLDER,
        FILE,
        PROGRAM,
        LINK
    }

    /** {@code content} is a file's bytes in Base64, or a link's target. */
    public record Entry(String path, Kind kind, String content) {}

    /** Where a node finds a piece. */
    public static String pieceFile(int number) {
        return "/run/hoplab/files." + number;
    }

    public List<byte[]> pieces() {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(Json.compact(this).getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        byte[] all = packed.toByteArray();
        List<byte[]> pieces = new ArrayList<>();
        for (int at = 0; at < all.length; at += PIECE_BYTES) {
            pieces.add(Arrays.copyOfRange(all, at, Math.min(all.length, at + PIECE_BYTES)));
        }
        return pieces;
    }

    /** Writes the files that this container has been given, if any. */
    public static void installGiven() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (int number = 0; Files.exists(Path.of(pieceFile(number))); number++) {
            Files.copy(Path.of(pieceFile(number)), packed);
        }
        if (packed.size() == 0) {
            return;
        }
        try (InputStream gzip = new GZIPInputStream(new ByteArrayInputStream(packed.toByteArray()))) {
            for (Entry entry : Json.read(new String(gzip.readAllBytes(), UTF_8), FileBundle.class).entries) {
                install(entry);
            }
        }
    }

    private static void install(Entry entry) throws IOException {
        Path path = pathOf(entry.path);
        Files.createDirectories(entry.kind == Kind.FOLDER ? path : requireNonNull(path.getParent()));
        if (entry.kind == Kind.FOLDER) {
            return;
        }
        if (Files.isSymbolicLink(path)) {
            Files.delete(path);
        }
        if (entry.kind == Kind.LINK) {
            Files.deleteIfExists(path);
            Path absolute = pathOf("/" + entry.content);
            Files.createSymbolicLink(
                    path, entry.content.startsWith("/") ? absolute : absolute.subpath(0, absolute.getNameCount()));
        } else {
            Files.write(path, Base64.getDecoder().decode(entry.content));
            Files.setPosixFilePermissions(
                    path, PosixFilePermissions.fromString(entry.kind == Kind.PROGRAM ? "rwxr-xr-x" : "rw-r--r--"));
        }
    }

    /** A URI gives the bytes of a name, even where the container's locale knows only ASCII. */
    private static Path pathOf(String absolute) {
        String escaped = HexFormat.of()
                .withPrefix("%")
                .formatHex(absolute.replaceAll("/+", "/").getBytes(UTF_8));
        return Path.of(URI.create("file://" + escaped.replace("%2f", "/")));
    }
}
