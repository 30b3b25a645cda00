package hoplab.cli.labfile;

import hoplab.Internal;
import hoplab.node.api.Secrets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** Numbers the texts of a lab's keys, so that the plan need not hold them. */
@Internal
public final class SecretNumbers {
    private final Map<String, Integer> numbers = new LinkedHashMap<>();

    /** Equal texts have equal numbers. */
    public int numberOf(String text) {
        return numbers.computeIfAbsent(text, _ -> numbers.size() + 1);
    }

    Secrets secrets() {
        Map<Integer, String> texts = new TreeMap<>();
        numbers.forEach((text, number) -> texts.put(number, text));
        return new Secrets(texts);
    }
}
