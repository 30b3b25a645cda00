package hoplab.node.language;

import static java.util.Objects.requireNonNull;

import hoplab.router.RouterConfig;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries out configuration lines one after the other, and knows the mode that they have led to. */
public final class ConfigSession {
    private static final int SHORTEST_IGNORED = 3;

    private record Level(Statement heading, Section section) {}

    private final Section root;
    private final Scope scope;
    private final List<Level> levels = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<ParsedLine> written = new ArrayList<>();
    private boolean ended;
    private boolean failedHeading;
    private boolean excerpt;

    public ConfigSession(Section root, Scope scope) {
        this.root = root;
        this.scope = scope;
    }

    /** One that reads a file for the router into an empty configuration. */
    public static ConfigSession forFile(RouterConfig router, KeyTexts keys) {
        return new ConfigSession(new Section(), Scope.of(Scope.Origin.FILE, router, keys));
    }

    /** One that checks lines which will be added to a configuration that is not known yet. */
    public static ConfigSession forExcerpt(RouterConfig router, KeyTexts keys) {
        ConfigSession session = forFile(router, keys);
        session.excerpt = true;
        return session;
    }

    /** Whether a line may refer only to what the lines before it have made. */
    public boolean checksReferences() {
        return !excerpt && scope.origin() != Scope.Origin.STORED;
    }

    /** One for lines that Hoplab writes itself. */
    public static ConfigSession stored(Section root, KeyTexts keys) {
        return new ConfigSession(root, new Scope(Scope.Origin.STORED, List.of(), keys));
    }

    /**
     * Returns null for a comment or a blank line. As in FRR, a line that is no command of this mode may be one of the modes around it.
     *
     * @throws CommandException if it has changed nothing
     */
    public @Nullable Statement run(String line) {
        List<Word> words = Word.split(line);
        failedHeading = false;
        if (words.isEmpty() || "!#".indexOf(words.getFirst().text().charAt(0)) >= 0) {
            return null;
        }
        for (int depth = levels.size(); depth >= 0; depth--) {
            LineParser<ConfigCommand> parser = Grammar.of(modeAt(depth));
            List<LineParser.Match<ConfigCommand>> matches = parser.matches(line, scope);
            if (matches.size() > 1) {
                throw parser.ambiguity(line, matches);
            }
            if (!matches.isEmpty()
                    && isMeant(matches.getFirst(), words, depth)
                    && !isSpelledOutAround(matches.getFirst(), line, depth)) {
                ConfigCommand command = matches.getFirst().command();
                levels.subList(command.ignored && command.opens == null ? levels.size() : depth, levels.size())
                        .clear();
                return carryOut(matches.getFirst(), words.getLast());
            }
        }
        throw mistake(line);
    }

    /** For a command's action, and for Hoplab's own lines. A key is given by its number. */
    public ConfigSession write(String... lines) {
        ConfigSession writer = stored(root, scope.keys());
        writer.levels.addAll(levels);
        Stream.of(lines).forEach(writer::run);
        levels.clear();
        levels.addAll(writer.levels);
        written.addAll(writer.written);
        return this;
    }

    public List<Hint> hints(String line) {
        for (int depth = levels.size(); depth >= 0; depth--) {
            List<Hint> hints = Grammar.of(modeAt(depth)).hints(line, scope);
            if (!hints.isEmpty()) {
                return hints;
            }
        }
        return List.of();
    }

    /** The headings that lead to the present mode. A later session gets there by writing them. */
    public List<String> headings() {
        return levels.stream().map(level -> level.heading.phrase().text()).toList();
    }

    public Mode mode() {
        return modeAt(levels.size());
    }

    /** Whether a line has left configuration mode. */
    public boolean hasEnded() {
        return ended;
    }

    /** What the lines since the last call have to say, though they were carried out. */
    public List<String> takeNotes() {
        List<String> taken = List.copyOf(notes);
        notes.clear();
        return taken;
    }

    public void note(String text) {
        notes.add(text);
    }

    public Section root() {
        return root;
    }

    public Section section() {
        return levels.isEmpty() ? root : levels.getLast().section;
    }

    public Scope scope() {
        return scope;
    }

    /** Puts the line in the present section, and enters the one that it opens. */
    public void store(Statement line) {
        Section inner = section().put(line);
        written.add(line.phrase());
        if (line.command().opens != null) {
            levels.add(new Level(line, inner));
        }
    }

    /** Removes what a line with {@code no} names. Of the lines that have all its words, those are the shortest. */
    public void remove(Statement line) {
        ParsedLine typed = line.phrase();
        if (typed.words().size() >= line.command().identifyingWords) {
            section().remove(line);
            return;
        }
        List<ParsedLine> named = section().all(line.command()).stream()
                .filter(stored -> names(typed, stored))
                .toList();
        int fewest =
                named.stream().mapToInt(stored -> stored.words().size()).min().orElse(0);
        Set<ParsedLine> chosen = named.stream()
                .filter(stored -> typed.isPartial() || stored.words().size() == fewest)
                .collect(Collectors.toSet());
        removed(line, section().removeIf(line.command(), chosen::contains));
    }

    /** A user who removes a line that is not there has most likely made a typing mistake. */
    public void removed(Statement line, boolean found) {
        if (!found && !line.phrase().values().isEmpty() && scope.origin() == Scope.Origin.CONSOLE) {
            throw line.phrase()
                    .error(line.phrase().value(), "there is no such line to remove: see `do show running-config`");
        }
    }

    /** The heading of the present section. */
    ParsedLine heading() {
        return levels.getLast().heading.phrase();
    }

    /** Whether the last line was a heading that could not be read. The lines under it belong to no section. */
    boolean hasFailedHeading() {
        return failedHeading;
    }

    /** Enters a mode whose lines are kept in the present section. */
    public void reenter(Statement heading) {
        if (!mode().equals(heading.command().opens)) {
            levels.add(new Level(heading, section()));
        }
    }

    /** Enters a section that is not kept. */
    public void skip(Statement heading) {
        levels.add(new Level(heading, new Section()));
    }

    public void exit() {
        ended = levels.isEmpty();
        if (!ended) {
            levels.removeLast();
        }
    }

    void end() {
        levels.clear();
        ended = true;
    }

    /** A command that does nothing must not swallow a mistake, as `password` would that in `pass eth9`. */
    private boolean isMeant(LineParser.Match<ConfigCommand> match, List<Word> typed, int depth) {
        int at = match.phrase().verb().equals("no") && typed.size() > 1 ? 1 : 0;
        String verb = match.phrase().words().get(at);
        return !match.command().ignored
                || verb.equalsIgnoreCase(typed.get(at).text())
                || (depth == levels.size() && typed.get(at).text().length() >= SHORTEST_IGNORED);
    }

    private Statement carryOut(LineParser.Match<ConfigCommand> match, Word last) {
        ConfigCommand command = match.command();
        Statement statement = new Statement(
                command,
                scope.origin() == Scope.Origin.STORED
                        ? match.phrase()
                        : match.phrase().withKeyNumbered(scope.keys()));
        try {
            (match.phrase().isNegated() ? command.undo : command.action).run(statement, this);
            return statement;
        } catch (CommandException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw new CommandException(
                    String.valueOf(e.getMessage()),
                    last.column(),
                    statement.phrase().hasKey() ? "" : statement.phrase().text());
        }
    }

    /** Of the modes' mistakes, the one that lies furthest to the right. */
    private CommandException mistake(String line) {
        int chosen = levels.size();
        CommandException furthest = Grammar.of(mode()).mistake(line, scope);
        for (int depth = levels.size() - 1; depth >= 0; depth--) {
            CommandException outer = Grammar.of(modeAt(depth)).mistake(line, scope);
            if (outer.column() > furthest.column()) {
                furthest = outer;
                chosen = depth;
            }
        }
        String verb = furthest.understood().isEmpty()
                ? Word.split(line).getFirst().text()
                : furthest.understood().split(" ", 2)[0];
        failedHeading = chosen == 0 ? Grammar.isHeading(verb) : verb.equals("vrf");
        if (failedHeading) {
            // The lines under it must not end up in the section before it.
            levels.clear();
            return furthest;
        }
        CommandException found = furthest;
        // Several words make sense in this section, so the mistake is in the rest of the line.
        if (chosen > 0
                && found.understood().contains(" ")
                && !found.understood().startsWith("no ")) {
            return found;
        }
        return Grammar.headingFor(line, scope)
                .map(heading -> new CommandException(
                        "this command belongs under `" + heading + "`: enter that mode first",
                        Word.split(line).getFirst().column(),
                        found.understood()))
                .orElse(found);
    }

    private Mode modeAt(int depth) {
        return depth == 0
                ? Mode.GLOBAL
                : requireNonNull(levels.get(depth - 1).heading.command().opens);
    }

    /** The stored line has the same first value, and the typed words in their order. */
    private static boolean names(ParsedLine typed, ParsedLine stored) {
        if (!typed.values().isEmpty()
                && (stored.values().isEmpty() || !typed.value().equals(stored.value()))) {
            return false;
        }
        List<String> rest = stored.words();
        for (String word : typed.words()) {
            if (!rest.contains(word)) {
                return false;
            }
            rest = rest.subList(rest.indexOf(word) + 1, rest.size());
        }
        return true;
    }

    /** Under `key 1`, the line `key 2` is the next key, and not `key-string 2` cut short. */
    private boolean isSpelledOutAround(LineParser.Match<ConfigCommand> match, String line, int depth) {
        String typed = Word.split(line).get(match.phrase().isNegated() ? 1 : 0).text();
        return !match.phrase().verb().equalsIgnoreCase(typed)
                && IntStream.range(0, depth)
                        .mapToObj(outer -> Grammar.of(modeAt(outer)).matches(line, scope))
                        .flatMap(List::stream)
                        .anyMatch(outer -> outer.phrase().verb().equalsIgnoreCase(typed));
    }

    /** The lines that have been stored since the last call. A command may store other words than were typed. */
    List<ParsedLine> takeWritten() {
        List<ParsedLine> taken = List.copyOf(written);
        written.clear();
        return taken;
    }
}
