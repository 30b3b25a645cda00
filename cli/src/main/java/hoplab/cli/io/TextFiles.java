package hoplab.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** The one place where users' text files are read and written. */
public final class TextFiles {
    private static final int MAX_BYTES = 16 << 20;

    private TextFiles() {}

    /** Reads UTF-8, or UTF-16 with a byte-order mark. Every line of the result ends in {@code \n}. */
    public static String read(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (IOException e) {
            throw Failure.badInput("cannot read " + shown(file) + ": " + Failure.reason(e));
        }
        if (bytes.length > MAX_BYTES) {
            throw Failure.badInput(shown(file) + " is larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
        }
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        CoderResult result = charsetOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true);
        String text = decoded.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
        int nul = text.indexOf('\0');
        if (result.isError() || nul >= 0) {
            long line = 1
                    + text.chars()
                            .limit(nul < 0 ? text.length() : nul)
                            .filter(each -> each == '\n')
                            .count();
            throw Failure.badInput(shown(file) + ":" + line + ": this is not UTF-8 text. Save the file as UTF-8.");
        }
        return text.startsWith("\ufeff") ? text.substring(1) : text;
    }

    /** Replaces the file whole or not at all, and makes its folder. */
    public static void write(Path file, String text) {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        Path draft = folder.resolve(
                "." + file.getFileName() + "." + ProcessHandle.current().pid());
        try {
            Files.createDirectories(folder);
            try {
                Files.writeString(draft, text);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (FileAlreadyExistsException e) {
            throw Failure.badInput("cannot write " + shown(file) + ": " + e.getFile() + " is not a folder");
        } catch (IOException e) {
            throw Failure.environment("write " + shown(file), e);
        }
    }

    /** The path as a user would type it from the current folder. */
    public static String shown(Path path) {
        Path here = Path.of("").toAbsolutePath();
        return (path.startsWith(here) && !path.equals(here) ? here.relativize(path) : path).toString();
    }

    private static Charset charsetOf(byte[] bytes) {
        int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
        return mark == 0xfeff || mark == 0xfffe ? StandardCharsets.UTF_16 : UTF_8;
    }
}
