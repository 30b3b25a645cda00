package hoplab.node.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import hoplab.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** The master end of a new pseudo-terminal. Closing {@link #in} closes it. */
@Internal
public final class PseudoTerminal {
    private static final int O_NOCTTY = 0x100;
    private static final long TIOCSPTLCK = 0x40045431L;
    private static final long TIOCGPTN = 0x80045430L;
    private static final int TIOCSWINSZ = 0x5414;
    private static final int BUFFER_BYTES = 4_096;

    private final NativeBuffer incoming = new NativeBuffer(BUFFER_BYTES);
    private final NativeBuffer outgoing = new NativeBuffer(BUFFER_BYTES);
    private final int descriptor;
    private final int number;
    private volatile boolean open = true;

    public PseudoTerminal() {
        NativeBuffer argument = NativeBuffer.scratch();
        argument.cleared().put(0, "/dev/ptmx".getBytes(UTF_8));
        descriptor = Libc.check(
                Libc.OPEN.call(argument.address(), Libc.O_RDWR | O_NOCTTY | Libc.CLOEXEC, 0), "make a terminal");
        argument.cleared();
        Libc.check(Libc.IOCTL.call(descriptor, TIOCSPTLCK, argument.address()), "unlock a terminal");
        Libc.check(Libc.IOCTL.call(descriptor, TIOCGPTN, argument.address()), "name a terminal");
        number = argument.bytes().getInt(0);
    }

    /** The end that a program uses. */
    public String devicePath() {
        return "/dev/pts/" + number;
    }

    /** Takes a struct winsize. */
    public synchronized void resize(byte[] size) {
        if (open) {
            outgoing.bytes().put(0, size);
            Libc.IOCTL.call(descriptor, TIOCSWINSZ, outgoing.address());
        }
    }

    /** What the programs print. It ends when the last of them has closed the terminal. */
    public InputStream in() {
        return new InputStream() {
            @Override
            public int read() {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] buffer, int offset, int length) {
                int count;
                do {
                    count = Libc.READ.call(descriptor, incoming.address(), Math.min(length, BUFFER_BYTES));
                } while (count == -Libc.EINTR);
                incoming.bytes().get(0, buffer, offset, Math.max(0, count));
                return count > 0 ? count : -1;
            }

            @Override
            public void close() {
                synchronized (PseudoTerminal.this) {
                    if (open) {
                        open = false;
                        Libc.CLOSE.call(descriptor, 0, 0);
                    }
                }
            }
        };
    }

    /** The keyboard. */
    public OutputStream out() {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                for (int done = 0; done < length; ) {
                    done += type(bytes, offset + done, Math.min(length - done, BUFFER_BYTES));
                }
            }
        };
    }

    private synchronized int type(byte[] bytes, int offset, int length) throws IOException {
        outgoing.bytes().put(0, bytes, offset, length);
        int count = open ? Libc.WRITE.call(descriptor, outgoing.address(), length) : 0;
        if (count <= 0 && count != -Libc.EINTR) {
            throw new IOException("the terminal is closed");
        }
        return Math.max(0, count);
    }
}
