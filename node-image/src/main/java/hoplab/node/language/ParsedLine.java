package hoplab.node.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A line that has been understood: its keywords in full, and its values in the form in which they are printed. */
public final class ParsedLine {
    private final Syntax.Form form;
    private final List<Token> tokens;
    private final List<Word> words;

    /** The lists leave out a leading {@code no}. */
    ParsedLine(Syntax.Form form, List<Token> tokens, List<Word> words) {
        this.form = form;
        this.tokens = tokens;
        this.words = words;
    }

    public boolean isNegated() {
        return form.negated();
    }

    /** Whether it is a {@code no} with only the beginning of its command. */
    public boolean isPartial() {
        return form.partial();
    }

    public boolean has(String keyword) {
        return indexOf(keyword) >= 0;
    }

    /** The word that follows a keyword, if the line has both. */
    public Optional<String> after(String keyword) {
        int at = indexOf(keyword);
        return at < 0 || at + 1 == words.size()
                ? Optional.empty()
                : Optional.of(words.get(at + 1).text());
    }

    public int numberAfter(String keyword, int fallback) {
        return after(keyword).map(Integer::parseInt).orElse(fallback);
    }

    public List<String> words() {
        return words.stream().map(Word::text).toList();
    }

    /** The words that are not keywords. A key is given by its number. */
    public List<String> values() {
        return textsWhere(token -> !token.isKeyword());
    }

    public String value() {
        return values().getFirst();
    }

    public String lastWord() {
        return words.getLast().text();
    }

    /** The first word. */
    public String verb() {
        return words.getFirst().text();
    }

    /** With the number of its key, if it has one. */
    public String text() {
        return text(number -> number);
    }

    /** For a mistake that lies in one of its words. */
    public CommandException error(String word, String message) {
        return new CommandException(
                message, words.get(Math.max(0, words().lastIndexOf(word))).column(), "");
    }

    /** The values that {@code ?} shows under this sign. */
    List<String> valuesShownAs(String sign) {
        return textsWhere(token -> !token.isKeyword() && token.text().equals(sign));
    }

    /** The interface that it names, if any. */
    public Optional<String> interfaceName() {
        return textsWhere(token ->
                        token.kind() == Token.Kind.INTERFACE || token.text().isEmpty())
                .stream()
                .findFirst();
    }

    boolean hasKey() {
        return tokens.getLast().kind() == Token.Kind.SECRET;
    }

    String text(KeyTexts keys) {
        return text(number -> KeyQuoting.write(keys.textOf(Integer.parseInt(number))));
    }

    ParsedLine withKeyNumbered(KeyTexts keys) {
        if (!hasKey()) {
            return this;
        }
        List<Word> numbered = new ArrayList<>(words);
        numbered.set(
                words.size() - 1,
                new Word(
                        Integer.toString(keys.numberOf(lastWord())),
                        words.getLast().column()));
        return new ParsedLine(form, tokens, numbered);
    }

    private String text(UnaryOperator<String> key) {
        List<String> texts = new ArrayList<>(words());
        if (hasKey()) {
            texts.add(key.apply(texts.removeLast()));
        }
        return (isNegated() ? "no " : "") + String.join(" ", texts);
    }

    private List<String> textsWhere(Predicate<Token> wanted) {
        return IntStream.range(0, words.size())
                .filter(at -> wanted.test(tokens.get(at)))
                .mapToObj(at -> words.get(at).text())
                .toList();
    }

    private int indexOf(String keyword) {
        return IntStream.range(0, words.size())
                .filter(at -> tokens.get(at).isKeyword() && words.get(at).text().equals(keyword))
                .findFirst()
                .orElse(-1);
    }
}
