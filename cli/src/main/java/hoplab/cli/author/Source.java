package hoplab.cli.author;

import hoplab.cli.io.Failure;
import hoplab.cli.io.TextFiles;
import hoplab.cli.io.Typography;
import hoplab.cli.io.Words;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files of a lab that is being imported, and the list of what could not be carried over. */
public final class Source {
    private static final Pattern SECRET = Pattern.compile("(?i)\\b(password|secret|key|key-string|string|md5)\\b.*");
    private static final Pattern HERE_DOCUMENT = Pattern.compile("<<-? ?[\"']?(\\w+)");
    private static final int LONGEST_LINE = 120;
    private static final Pattern ADDRESS_LINE = Pattern.compile(
            "\\b(?:ip(?: -[46])? a\\w* a\\w*|ip(?:v6)? address|ifconfig \\S+(?: inet6?)?(?: add)?|iface \\S+ address)(?: dev \\S+)? ([\\p{XDigit}:.]*[:.][\\p{XDigit}:./]+|\\S*\\$\\S+)");

    /** What a lab is no longer the same network without. */
    enum Part {
        NODE("node", "nodes"),
        LINK("link end", "link ends"),
        ADDRESS("address", "addresses");

        private final String one;
        private final String several;

        Part(String one, String several) {
            this.one = one;
            this.several = several;
        }
    }

    /** Reads one line, and says whether it was understood. It may throw {@link IllegalArgumentException} with the reason. */
    interface LineReader {
        boolean read(String line);
    }

    final List<String> losses = new ArrayList<>();
    private final Map<Part, Set<String>> dropped = new EnumMap<>(Part.class);
    private final Set<String> cautions = new LinkedHashSet<>();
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

    void drop(Part part, String name, String place, String what) {
        dropped.computeIfAbsent(part, _ -> new LinkedHashSet<>()).add(name);
        lose(place, what);
    }

    /** For a limit on traffic that a lab file cannot express. */
    void caution(String text) {
        cautions.add(text);
    }

    /** The lines that come before the list of losses. */
    List<String> summary() {
        String parts = dropped.entrySet().stream()
                .map(entry -> entry.getValue().size() + " "
                        + (entry.getValue().size() == 1 ? entry.getKey().one : entry.getKey().several) + " ("
                        + Words.some(List.copyOf(entry.getValue())) + ")")
                .collect(Collectors.joining("; "));
        return Stream.concat(
                        parts.isEmpty() ? Stream.empty() : Stream.of("warning: the import leaves out " + parts),
                        cautions.stream().map(text -> "warning: " + text))
                .toList();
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
                loseLine(place, line, "");
            }
        } catch (IllegalArgumentException e) {
            loseLine(place, line, " (" + e.getMessage() + ")");
        }
    }

    void loseLine(String place, String line, String reason) {
        Matcher address = ADDRESS_LINE.matcher(line.substring(0, Math.min(line.length(), LONGEST_LINE)));
        // The address of a longer line may have been read: only its other words were not.
        if (address.find() && !line.contains(" hw ") && !reason.contains("Linux refuses")) {
            drop(Part.ADDRESS, address.group(1), place, shown(line) + reason);
        } else {
            lose(place, shown(line) + reason);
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
