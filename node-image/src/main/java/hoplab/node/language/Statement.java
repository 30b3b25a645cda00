package hoplab.node.language;

/** One line of a configuration, and its command. */
public record Statement(ConfigCommand command, ParsedLine phrase) {
    /** Whether FRR would understand it. */
    public boolean isInFrr() {
        return !command.lackedByFrr.test(phrase);
    }

    /** Whether it is only accepted, and does nothing. */
    public boolean isIgnored() {
        return command.ignored;
    }

    String identity() {
        return command.identity.apply(phrase);
    }
}
