package hoplab.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The parameters of a request. A missing or bad one throws {@link IllegalArgumentException}. */
record Query(Map<String, String> values) {
    /** From an address's query, or a form's body. */
    static Query of(String encoded) {
        Map<String, String> values = new HashMap<>();
        for (String pair : encoded.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            values.put(parts[0], parts.length == 1 ? "" : URLDecoder.decode(parts[1], UTF_8));
        }
        return new Query(values);
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    String text(String name) {
        return Optional.ofNullable(values.get(name))
                .orElseThrow(() -> new IllegalArgumentException(name + " is missing"));
    }

    long number(String name) {
        if (!text(name).matches("-?\\d{1,18}")) {
            throw new IllegalArgumentException(name + " is not a whole number");
        }
        return Long.parseLong(text(name));
    }

    int count(String name) {
        return Math.clamp(number(name), 0, Integer.MAX_VALUE);
    }
}
