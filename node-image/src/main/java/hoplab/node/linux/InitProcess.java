package hoplab.node.linux;

/** The duty of a container's first process. */
public final class InitProcess {
    private static final int SIGCHLD = 17;
    private static final int SIG_IGN = 1;

    private InitProcess() {}

    /** Lets the kernel reap what a user's shell leaves behind. The caller can then wait for no child of its own. */
    public static void reapOrphans() {
        Libc.SIGNAL.call(SIGCHLD, SIG_IGN, 0);
    }
}
