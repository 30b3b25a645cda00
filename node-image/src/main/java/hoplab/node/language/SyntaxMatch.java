package hoplab.node.language;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One form of one command, matched against a line for as far as it fits. */
final class SyntaxMatch<C extends CliCommand> {
    static final char EXACT = '3';
    private static final char ABBREVIATED = '2';
    private static final char VALUE = '1';

    final C command;
    final Syntax.Form form;

    /** How many words of the line fit. */
    int fitting;

    /** Why the next word is no value for its place, if there is something to say. */
    @Nullable
    String complaint;

    private final List<Token> tokens = new ArrayList<>();
    private final List<Word> words = new ArrayList<>();
    private final StringBuilder quality = new StringBuilder();
    private int position;

    SyntaxMatch(C command, Syntax.Form form, String line, List<Word> typed, Scope scope) {
        this.command = command;
        this.form = form;
        for (; position < form.tokens().size() && fitting < typed.size(); position++) {
            Token token = form.tokens().get(position);
            Word word = typed.get(fitting);
            Word last = typed.getLast();
            if (!take(
                    token,
                    token.takesRest()
                            ? new Word(
                                    line.substring(
                                            word.column(),
                                            last.column() + last.text().length()),
                                    word.column())
                            : word,
                    scope)) {
                return;
            }
            fitting = token.takesRest() ? typed.size() : fitting + 1;
        }
    }

    /** What it wants next; null once it is complete. */
    @Nullable
    Token next() {
        return position < form.tokens().size() ? form.tokens().get(position) : null;
    }

    /** Whether it has begun a value that is the rest of the line. */
    boolean isInText() {
        return !tokens.isEmpty() && tokens.getLast().takesRest();
    }

    /** A sign for each word. Of two attempts, the one whose signs sort later fits better. */
    String quality() {
        return quality.toString();
    }

    /** The words so far, without any text that may be a key. */
    String understood() {
        return words.stream()
                .limit(words.size() - (isInText() ? 1L : 0L))
                .map(Word::text)
                .collect(Collectors.joining(" "));
    }

    ParsedLine phrase() {
        int first = form.negated() ? 1 : 0;
        return new ParsedLine(form, tokens.subList(first, tokens.size()), words.subList(first, words.size()));
    }

    private boolean take(Token token, Word word, Scope scope) {
        if (token.isKeyword()
                && !(scope.origin() == Scope.Origin.STORED
                        ? token.text().equals(word.text())
                        : token.beginsWith(word.text()))) {
            return false;
        }
        String value;
        try {
            value = token.reader()
                    .read(word.text(), words.isEmpty() ? "" : words.getLast().text(), scope);
        } catch (IllegalArgumentException e) {
            complaint = e.getMessage();
            return false;
        }
        if (token.kind() == Token.Kind.SUFFIX) {
            words.add(new Word(value, words.removeLast().column()));
        } else {
            tokens.add(token);
            words.add(new Word(value, word.column()));
        }
        boolean exact = token.isKeyword()
                ? value.length() == word.text().length()
                : token.kind() == Token.Kind.INTERFACE && scope.interfaces().contains(word.text());
        quality.append(exact ? EXACT : token.isKeyword() ? ABBREVIATED : VALUE);
        return true;
    }
}
