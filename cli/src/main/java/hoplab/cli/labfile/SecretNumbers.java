package hoplab.cli.labfile;

import static java.util.Objects.requireNonNull;

import hoplab.Internal;
import hoplab.node.api.Secrets;
import hoplab.node.language.KeyTexts;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Numbers the texts of a lab's keys, so that the plan need not hold them. The numbers say nothing of the texts. */
@Internal
public final class SecretNumbers implements KeyTexts {
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Map<Integer, String> texts = new TreeMap<>();

    @Override
    public int numberOf(String text) {
        int number = numbers.computeIfAbsent(text, _ -> texts.size() + 1);
        texts.put(number, text);
        return number;
    }

    @Override
    public String textOf(int number) {
        return requireNonNull(texts.get(number));
    }

    Secrets secrets() {
        return new Secrets(new TreeMap<>(texts));
    }
}
