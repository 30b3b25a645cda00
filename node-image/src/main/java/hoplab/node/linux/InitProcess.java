package hoplab.node.linux;

/** The duties of the first process of a PID namespace. */
public final class InitProcess {
    private static final int SIGCHLD = 17;
    private static final int SIG_IGN = 1;
    private static final int SIGKILL = 9;

    private InitProcess() {}

    /** The JVM's own exit would wait 300 ms for the threads that are blocked on sockets. */
    public static void exitAtOnce(int exitCode) {
        Libc._EXIT.call(exitCode, 0, 0);
    }

    /**
     * Lets the kernel reap what a user's shell leaves behind. The caller can then get no child's exit code. On a swarm a
     * node needs those, so there Docker's init is the first process.
     */
    public static void reapOrphans() {
        if (Libc.GETPID.call(0, 0, 0) == 1) {
            Libc.SIGNAL.call(SIGCHLD, SIG_IGN, 0);
        }
    }

    /** Ends a child that leads a process group, with all that it has started. */
    public static void killGroup(long leader) {
        Libc.KILL.call(-leader, SIGKILL, 0);
    }
}
