package hoplab.node.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;

/** The texts of a lab's keys, by their numbers. They travel apart from the plan, which is stored in labels. */
public record Secrets(Map<Integer, String> texts) {
    public static final Secrets NONE = new Secrets(Map.of());

    public static final String FILE_NAME = "keys.json";

    /** Where a container finds them. */
    public static final String CONTAINER_FILE = "/run/hoplab/" + FILE_NAME;

    /** None where there is no such file. */
    public static Secrets read(Path file) throws IOException {
        return Files.exists(file) ? Json.read(Files.readString(file), Secrets.class) : NONE;
    }

    public static byte[] digest(String text) {
        return sha256().digest(text.getBytes(UTF_8));
    }

    @Internal
    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    /** For asking a node whether it has the same keys. It is never stored. */
    public String fingerprint() {
        return HexFormat.of().formatHex(digest(Json.compact(new TreeMap<>(texts))));
    }

    @Override
    public String toString() {
        return texts.size() + " keys";
    }
}
