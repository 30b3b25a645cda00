package hoplab.node.language;

import static java.util.Objects.requireNonNull;

import hoplab.node.api.Secrets;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** The texts of keys and their numbers. Settings and stored lines hold only the numbers. */
public interface KeyTexts {
    /** Equal texts have equal numbers. */
    int numberOf(String text);

    String textOf(int number);

    /** The number of as much of a text as fits into so many bytes. FRR cuts a key short in that way. */
    default int shortened(int number, int bytes) {
        String text = textOf(number);
        while (text.getBytes(StandardCharsets.UTF_8).length > bytes) {
            text = text.substring(0, text.offsetByCodePoints(text.length(), -1));
        }
        return text.equals(textOf(number)) ? number : numberOf(text);
    }

    /** For a running router. New texts are added to the map. */
    static KeyTexts in(Map<Integer, String> secrets) {
        return new KeyTexts() {
            // Routers that are given the same new text must give it the same number, which no command shows.
            @Override
            public int numberOf(String text) {
                int number = secrets.entrySet().stream()
                        .filter(known -> known.getValue().equals(text))
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElse(Integer.MIN_VALUE
                                | ByteBuffer.wrap(Secrets.digest(text)).getInt());
                secrets.put(number, text);
                return number;
            }

            @Override
            public String textOf(int number) {
                return requireNonNull(secrets.get(number), "the text of a key is missing");
            }
        };
    }
}
