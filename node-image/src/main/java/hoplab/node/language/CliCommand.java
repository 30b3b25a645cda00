package hoplab.node.language;

/** A command of any mode, as {@link LineParser} sees it. */
public interface CliCommand {
    Syntax syntax();

    /** What {@code ?} says of it. With no text, it is accepted but not offered. */
    String help();
}
