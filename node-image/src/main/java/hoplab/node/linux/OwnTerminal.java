package hoplab.node.linux;

import hoplab.Internal;

/** The terminal on this process's standard input. */
@Internal
public final class OwnTerminal {
    private static final int TIOCGWINSZ = 0x5413;
    private static final int WINSIZE_BYTES = 8;
    private static final int TCSANOW = 0;

    private OwnTerminal() {}

    /** Every key and every byte of output then passes unchanged. */
    public static void makeRaw() {
        long settings = NativeBuffer.scratch().address();
        Libc.check(Libc.TCGETATTR.call(0, settings, 0), "read the terminal's settings");
        Libc.CFMAKERAW.call(settings, 0, 0);
        Libc.check(Libc.TCSETATTR.call(0, TCSANOW, settings), "change the terminal's settings");
    }

    /** A struct winsize, with zeroes where the size is not known. */
    public static byte[] windowSize() {
        NativeBuffer argument = NativeBuffer.scratch();
        argument.cleared();
        Libc.IOCTL.call(0, TIOCGWINSZ, argument.address());
        byte[] size = new byte[WINSIZE_BYTES];
        argument.bytes().get(0, size);
        return size;
    }
}
