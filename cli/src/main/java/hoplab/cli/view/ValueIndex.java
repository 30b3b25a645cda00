package hoplab.cli.view;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Numbers the values that are given to it, so that JSON holds each only once. */
final class ValueIndex<T> {
    private final Map<T, Integer> numbers = new LinkedHashMap<>();

    int numberOf(T value) {
        return numbers.computeIfAbsent(value, _ -> numbers.size());
    }

    int size() {
        return numbers.size();
    }

    List<T> values() {
        return List.copyOf(numbers.keySet());
    }
}
