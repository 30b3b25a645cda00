package hoplab.node.swarm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The ids and the home folder that an image's USER stands for. */
record Account(int user, int group, String home) {
    private static final String NUMBER = "\\d{1,9}";

    /** {@code text} is USER or USER:GROUP, each a name or a number. A number needs no entry in the files. */
    static Account find(String text, Path etc) throws IOException {
        String[] parts = text.split(":", 2);
        Optional<List<String>> user = entry(etc.resolve("passwd"), parts[0], 7);
        int group = parts.length > 1
                ? id(parts[1], entry(etc.resolve("group"), parts[1], 4))
                : user.map(fields -> Integer.parseInt(fields.get(3))).orElse(0);
        return new Account(
                id(parts[0], user), group, user.map(fields -> fields.get(5)).orElse("/"));
    }

    private static int id(String name, Optional<List<String>> entry) throws IOException {
        String number = entry.map(fields -> fields.get(2)).orElse(name);
        if (!number.matches(NUMBER)) {
            throw new IOException("the image has no user or group '" + name + "'");
        }
        return Integer.parseInt(number);
    }

    private static Optional<List<String>> entry(Path file, String name, int fieldCount) throws IOException {
        List<String> lines = Files.exists(file) ? Files.readAllLines(file, ISO_8859_1) : List.of();
        return lines.stream()
                .map(line -> List.of(line.split(":", -1)))
                .filter(fields -> fields.size() == fieldCount
                        && (fields.getFirst().equals(name) || fields.get(2).equals(name)))
                .findFirst();
    }
}
