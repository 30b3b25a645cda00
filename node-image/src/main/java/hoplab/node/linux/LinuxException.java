package hoplab.node.linux;

/** A system call failed. */
public final class LinuxException extends RuntimeException {
    LinuxException(String action, String cause) {
        super("cannot " + action + ": " + cause);
    }
}
