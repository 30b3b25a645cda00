package hoplab.node.language;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A configuration, or the part of one that stands under a heading such as {@code interface eth0}. */
public final class Section {
    private record Entry(Statement statement, Section inner) {}

    private final Map<String, Entry> entries = new LinkedHashMap<>();

    /** The lines of one command, oldest first. */
    public List<ParsedLine> all(ConfigCommand command) {
        return entriesOf(command).map(entry -> entry.statement.phrase()).toList();
    }

    public Optional<ParsedLine> find(ConfigCommand command) {
        return all(command).stream().findFirst();
    }

    /** The number in the command's line, or the fallback where there is no such line. */
    public int number(ConfigCommand command, int fallback) {
        return find(command).map(line -> Integer.parseInt(line.value())).orElse(fallback);
    }

    public boolean has(ConfigCommand command) {
        return find(command).isPresent();
    }

    /** The sections that a command has opened, by their headings. */
    public Map<ParsedLine, Section> sections(ConfigCommand command) {
        Map<ParsedLine, Section> sections = new LinkedHashMap<>();
        entriesOf(command).forEach(entry -> sections.put(entry.statement.phrase(), entry.inner));
        return sections;
    }

    /** The section with that heading, or an empty one that belongs nowhere. */
    public Section under(String heading) {
        Entry entry = entries.get(heading);
        return entry == null ? new Section() : entry.inner;
    }

    /** Says whether there was any. */
    public boolean removeIf(ConfigCommand command, Predicate<ParsedLine> test) {
        return entries.values()
                .removeIf(entry -> entry.statement.command().equals(command) && test.test(entry.statement.phrase()));
    }

    public void removeAll(ConfigCommand... commands) {
        Stream.of(commands).forEach(command -> removeIf(command, _ -> true));
    }

    /** The lines of this section alone. */
    public List<ParsedLine> phrases() {
        return lines().stream().map(Statement::phrase).toList();
    }

    public void keepOnly(String heading) {
        entries.keySet().retainAll(Set.of(heading));
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    /** Its lines, and those of all sections in it. */
    public Stream<Statement> everyLine() {
        return entries.values().stream()
                .flatMap(entry -> Stream.concat(Stream.of(entry.statement), entry.inner.everyLine()));
    }

    public Section copy() {
        Section copy = new Section();
        entries.forEach(
                (identity, entry) -> copy.entries.put(identity, new Entry(entry.statement, entry.inner.copy())));
        return copy;
    }

    /** Returns the section under the line, which a new heading takes over from the one that it replaces. */
    Section put(Statement statement) {
        Section inner = under(statement.identity());
        entries.put(statement.identity(), new Entry(statement, inner));
        return inner;
    }

    void remove(Statement statement) {
        entries.remove(statement.identity());
    }

    List<Statement> lines() {
        return entries.values().stream().map(Entry::statement).toList();
    }

    private Stream<Entry> entriesOf(ConfigCommand command) {
        return entries.values().stream()
                .filter(entry -> entry.statement.command().equals(command));
    }
}
