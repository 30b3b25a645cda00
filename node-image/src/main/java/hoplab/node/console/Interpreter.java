package hoplab.node.console;

import hoplab.node.language.Hint;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;

/** The commands that a console takes. Only a router's have modes. */
interface Interpreter {
    /** The first line that the console shows. */
    String greeting();

    /** As in "R1(config-if)# ". */
    String prompt(String node);

    /** Returns an exit code. Interrupting the thread ends a command that takes long. */
    int run(String line, PrintStream out, PrintStream err);

    /** What may stand in the place of the line's last word, which may be empty. */
    List<Hint> hints(String line) throws IOException;

    /** Prints the answer to a question mark after the line. Returns false where it is only part of a text. */
    boolean explain(String line, PrintStream out) throws IOException;

    /** The command of a line that is not one of configuration: any outside that mode, and in it what follows {@code do}. */
    default Optional<String> execPart(String line) {
        return Optional.of(line);
    }

    default boolean canDebug() {
        return false;
    }

    default boolean isConfiguring() {
        return false;
    }

    default void leaveConfiguration() {}
}
