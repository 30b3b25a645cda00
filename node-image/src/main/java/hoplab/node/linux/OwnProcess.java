package hoplab.node.linux;

import hoplab.Internal;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;

/** Prepares this process for another program, and then becomes that program. */
@Internal
public final class OwnProcess {
    private static final int STANDARD_STREAMS = 3;
    private static final int DESCRIPTORS_OF_A_NEW_JVM = 64;
    private static final int F_SETFD = 2;
    private static final int FD_CLOEXEC = 1;
    private static final int SIG_SETMASK = 2;
    private static final int SIGSET_BYTES = 128;

    private OwnProcess() {}

    public static void startSession() {
        Libc.check(Libc.SETSID.call(0, 0, 0), "start a session");
    }

    /** The first terminal that a session's leader opens becomes the one that it controls. */
    public static void takeTerminal() {
        int terminal = Libc.check(Libc.OPEN.call(text("/proc/self/fd/0"), Libc.O_RDWR, 0), "open the terminal");
        for (int stream = 0; stream < STANDARD_STREAMS; stream++) {
            Libc.check(Libc.DUP2.call(terminal, stream, 0), "use the terminal");
        }
    }

    public static void setVariable(String name, String value) {
        Libc.check(Libc.SETENV.call(text(name), text(value), 1), "set the variable " + name);
    }

    public static void changeFolder(String folder) {
        Libc.check(Libc.CHDIR.call(text(folder), 0, 0), "enter the folder " + folder);
    }

    public static void changeUser(int user, int group) {
        Libc.check(Libc.SETGROUPS.call(0, 0, 0), "leave root's groups");
        Libc.check(Libc.SETGID.call(group, 0, 0), "change to the group " + group);
        Libc.check(Libc.SETUID.call(user, 0, 0), "change to the user " + user);
    }

    /** Returns only by throwing. The program gets neither the JVM's open files nor its blocked signals. */
    public static void replaceWith(List<String> command) {
        MemorySegment words = Arena.global().allocate(ValueLayout.JAVA_LONG, command.size() + 1L);
        for (int word = 0; word < command.size(); word++) {
            words.setAtIndex(ValueLayout.JAVA_LONG, word, text(command.get(word)));
        }
        for (int descriptor = STANDARD_STREAMS; descriptor < DESCRIPTORS_OF_A_NEW_JVM; descriptor++) {
            Libc.FCNTL.call(descriptor, F_SETFD, FD_CLOEXEC);
        }
        Libc.SIGPROCMASK.call(
                SIG_SETMASK, Arena.global().allocate(SIGSET_BYTES, 8).address(), 0);
        Libc.check(Libc.EXECVP.call(text(command.getFirst()), words.address(), 0), "run " + command.getFirst());
    }

    private static long text(String value) {
        return Arena.global().allocateFrom(value).address();
    }
}
