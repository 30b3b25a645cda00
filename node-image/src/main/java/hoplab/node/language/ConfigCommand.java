package hoplab.node.language;

import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One command of the configuration language. Unless it is told otherwise, it stores its line, and {@code no} removes it. */
public final class ConfigCommand implements CliCommand {
    /** What a command does. It throws {@link IllegalArgumentException} for the user, and must do so before it changes anything. */
    public interface Action {
        void run(Statement line, ConfigSession session);
    }

    final Mode mode;

    @Nullable
    Mode opens;

    Action action = (line, session) -> session.store(line);
    Action undo = (line, session) -> session.remove(line);
    Function<ParsedLine, String> identity = phrase -> String.join(" ", phrase.words());
    Predicate<ParsedLine> lackedByFrr = _ -> false;
    int identifyingWords = Integer.MAX_VALUE;
    boolean ignored;

    private final String pattern;
    private final String help;
    private boolean negatable = true;
    private @Nullable Syntax syntax;

    /** {@link Syntax} explains the pattern. */
    public ConfigCommand(Mode mode, String pattern, String help) {
        this.mode = mode;
        this.pattern = pattern;
        this.help = help;
    }

    /** One that is accepted and does nothing. */
    public static ConfigCommand ignored(Mode mode, String pattern) {
        ConfigCommand command =
                new ConfigCommand(mode, pattern, "").does((_, _) -> {}).withoutNo();
        command.ignored = true;
        return command;
    }

    /** Its line is the heading of a section. */
    public ConfigCommand opening(Mode inner) {
        opens = inner;
        return this;
    }

    /** A new line replaces the one that has the same first words, and {@code no} needs only those. */
    public ConfigCommand replacing(int words) {
        identifyingWords = words;
        return identifiedBy(phrase -> String.join(" ", phrase.words().subList(0, words)));
    }

    /** A new line replaces the one for which this gives the same text. */
    public ConfigCommand identifiedBy(Function<ParsedLine, String> text) {
        identity = text;
        return this;
    }

    public ConfigCommand does(Action instead) {
        action = instead;
        return this;
    }

    public ConfigCommand undoes(Action instead) {
        undo = instead;
        return this;
    }

    public ConfigCommand withoutNo() {
        negatable = false;
        return this;
    }

    /** It is Hoplab's own, so FRR would refuse it. */
    public ConfigCommand notInFrr() {
        return notInFrrIf(_ -> true);
    }

    public ConfigCommand notInFrrIf(Predicate<ParsedLine> test) {
        lackedByFrr = test;
        return this;
    }

    /** It is another router's spelling, which stands for the line that this gives. */
    public ConfigCommand meaning(Function<ParsedLine, String> line) {
        return notInFrr()
                .does((typed, session) -> session.write(line.apply(typed.phrase())))
                .undoes((typed, session) -> session.write("no " + line.apply(typed.phrase())));
    }

    /** The words before its first value. */
    String keywords() {
        return pattern.replaceFirst(" [^a-z].*", "");
    }

    @Override
    public Syntax syntax() {
        if (syntax == null) {
            syntax = new Syntax(pattern, negatable);
        }
        return syntax;
    }

    @Override
    public String help() {
        return help;
    }
}
