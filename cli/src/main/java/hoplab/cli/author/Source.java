package hoplab.cli.author;

import hoplab.cli.io.Failure;
import hoplab.cli.io.TextFiles;
import hoplab.cli.io.Typography;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files of a lab that is being imported, and the list of what could not be carried over. */
public final class Source {
    private static final Pattern SECRET = Pattern.compile("(?i)\\b(password|secret|key|key-string|string|md5)\\b.*");
    private static final Pattern HERE_DOCUMENT = Pattern.compile("<<-? ?[\"']?(\\w+)");
    private static final int LONGEST_LINE = 120;

    /** Reads one line, and says whether it was understood. It may throw {@link IllegalArgumentException} with the reason. */
    interface LineReader {
        boolean read(String line);
    }

    final List<String> losses = new ArrayList<>();
    private final Function<String, Optional<String>> texts;
    private final Function<String, List<String>> listings;

    /** The functions take paths from the lab's folder: one gives a file's text, the other the files in and below a folder. */
    public Source(Function<String, Optional<String>> texts, Function<String, List<String>> listings) {
        this.texts = texts;
        this.listings = listings;
    }

    public static Source inFolder(Path folder) {
        return new Source(
                name -> Optional.of(resolve(folder, name))
                        .filter(Files::isRegularFile)
                        .map(TextFiles::read),
                name -> filesBelow(folder, resolve(folder, name)));
    }

    Optional<String> text(String file) {
        return texts.apply(file);
    }

    List<String> filesIn(String folder) {
        return listings.apply(folder);
    }

    void lose(String place, String what) {
        losses.add(place + ": " + what);
    }

    void readLines(String file, LineReader reader) {
        text(file).ifPresent(text -> readLines(file, text, reader));
    }

    /** Blank lines and comments are passed over, and a line that ends in a backslash goes on in the next. */
    void readLines(String file, String text, LineReader reader) {
        List<String> lines = Typography.plain(text).lines().toList();
        for (int number = 1; number <= lines.size(); number++) {
            String place = file + ":" + number;
            StringBuilder joined = new StringBuilder(lines.get(number - 1).strip());
            while (lines.get(number - 1).endsWith("\\") && number < lines.size()) {
                joined.setLength(joined.length() - 1);
                joined.append(lines.get(number++));
            }
            String line = joined.toString().strip();
            if (line.isEmpty() || line.startsWith("#") || line.startsWith("!")) {
                continue;
            }
            Matcher document = HERE_DOCUMENT.matcher(line);
            if (document.find()) {
                lose(place, shown(line) + " (and the text that follows it)");
                while (number < lines.size() && !lines.get(number - 1).strip().equals(document.group(1))) {
                    number++;
                }
            } else {
                readLine(place, line, reader);
            }
        }
    }

    void readLine(String place, String line, LineReader reader) {
        try {
            if (!reader.read(line)) {
                lose(place, shown(line));
            }
        } catch (IllegalArgumentException e) {
            lose(place, shown(line) + " (" + e.getMessage() + ")");
        }
    }

    private static String shown(String line) {
        return SECRET.matcher(line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "..." : line)
                .replaceFirst("$1 ...");
    }

    private static Path resolve(Path folder, String name) {
        return Failure.parsing(() -> folder.resolve(name));
    }

    private static List<String> filesBelow(Path root, Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> tree = Files.walk(folder, 6)) {
            return tree.limit(1_000)
                    .filter(Files::isRegularFile)
                    .map(file -> (file.startsWith(root) ? root.relativize(file) : file)
                            .toString()
                            .replace(File.separatorChar, '/'))
                    .sorted()
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw Failure.badInput("cannot list " + TextFiles.shown(folder) + ": " + e.getMessage());
        }
    }
}
