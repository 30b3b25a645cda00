package hoplab.node.language;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The forms of a command, from a pattern such as {@code ip route PREFIX ^ {NEIGHBOUR|Null0} [tag (0-9)]}. Brackets hold what
 * may be left out, and braces hold choices. After {@code no}, the command may end at a {@code ^}. {@link ValueTokens} lists the values.
 */
public final class Syntax {
    private static final Pattern PART = Pattern.compile("[\\[\\]{}|]|[^\\[\\]{}| ]+");
    private static final Token STOP = Token.keyword("^");

    /** A form of the command. One that is {@code partial} ends early, and names all lines that begin so. */
    record Form(List<Token> tokens, boolean negated, boolean partial) {}

    private final List<Form> forms = new ArrayList<>();

    public Syntax(String pattern, boolean negatable) {
        Deque<String> parts = PART.matcher(pattern)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toCollection(ArrayDeque::new));
        Set<List<Token>> beginnings = new LinkedHashSet<>();
        for (List<Token> marked : choices(parts)) {
            List<Token> tokens = new ArrayList<>();
            for (Token token : marked) {
                if (token.equals(STOP)) {
                    beginnings.add(List.copyOf(tokens));
                } else {
                    tokens.add(token);
                }
            }
            forms.add(new Form(tokens, false, false));
            if (negatable) {
                forms.add(new Form(negated(tokens), true, false));
            }
        }
        beginnings.forEach(tokens -> forms.add(new Form(negated(tokens), true, true)));
    }

    List<Form> forms() {
        return forms;
    }

    private static List<Token> negated(List<Token> tokens) {
        return Stream.concat(Stream.of(Token.keyword("no")), tokens.stream()).toList();
    }

    /** Reads up to the end, or up to a closing bracket. */
    private static List<List<Token>> choices(Deque<String> parts) {
        List<List<Token>> all = new ArrayList<>();
        List<List<Token>> current = List.of(List.of());
        for (String part = parts.poll(); part != null && !"]}".contains(part); part = parts.poll()) {
            if (part.equals("|")) {
                all.addAll(current);
                current = List.of(List.of());
                continue;
            }
            List<List<Token>> next = switch (part) {
                case "{" -> choices(parts);
                case "[" ->
                    Stream.concat(Stream.of(List.<Token>of()), choices(parts).stream())
                            .toList();
                case "^" -> List.of(List.of(STOP));
                default -> ValueTokens.forms(part);
            };
            current = current.stream()
                    .flatMap(before -> next.stream()
                            .map(after -> Stream.concat(before.stream(), after.stream())
                                    .toList()))
                    .toList();
        }
        all.addAll(current);
        return all;
    }
}
