package hoplab.node.language;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The answer to {@code ?}, from the forms that fit the words before it. */
record Hints<C extends CliCommand>(List<SyntaxMatch<C>> open, String begun, Scope scope) {
    List<Hint> list() {
        Map<String, List<SyntaxMatch<C>>> byKeyword = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Map<String, Hint> others = new LinkedHashMap<>();
        for (SyntaxMatch<C> attempt : open) {
            Token next = attempt.next();
            if (attempt.isInText() || (next != null && next.takesRest() && !begun.isEmpty())) {
                return List.of(new Hint(Hint.TEXT, "more text", false));
            }
            if (next == null) {
                if (begun.isEmpty()) {
                    others.put(
                            "",
                            new Hint("<cr>", attempt.form.negated() ? "removes it" : attempt.command.help(), false));
                }
            } else if (next.isKeyword()) {
                if (next.beginsWith(begun)) {
                    byKeyword
                            .computeIfAbsent(next.text(), _ -> new ArrayList<>())
                            .add(attempt);
                }
            } else if (next.kind() == Token.Kind.INTERFACE) {
                scope.interfaces().stream()
                        .filter(name -> name.startsWith(begun))
                        .forEach(name -> others.put(name, new Hint(name, next.help(), true)));
            } else if (!next.text().isEmpty()
                    && (begun.isEmpty()
                            || Character.isDigit(begun.charAt(0))
                            || next.text().equals("NAME"))) {
                others.putIfAbsent(next.text(), new Hint(next.text(), next.help(), false));
            }
        }
        List<Hint> hints = new ArrayList<>();
        byKeyword.forEach((keyword, attempts) -> hints.add(new Hint(keyword, helpFor(keyword, attempts), true)));
        hints.addAll(others.values());
        return hints;
    }

    /** A keyword that several commands share is described by the keywords that follow it. */
    private String helpFor(String keyword, List<SyntaxMatch<C>> attempts) {
        if (keyword.equals("no")) {
            return "removes a line, or sets its default";
        }
        List<String> helps = attempts.stream()
                .map(attempt -> attempt.command.help())
                .distinct()
                .toList();
        List<String> following = attempts.stream()
                .flatMap(attempt -> attempt.form.tokens().stream()
                        .skip(attempt.fitting + 1L)
                        .limit(1))
                .filter(Token::isKeyword)
                .map(Token::text)
                .distinct()
                .sorted()
                .toList();
        return helps.size() == 1 || following.isEmpty()
                ? helps.getFirst()
                : following.size() == 1 ? helps.getFirst() + ", and more" : String.join(", ", following);
    }
}
