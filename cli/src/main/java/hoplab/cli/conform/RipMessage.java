package hoplab.cli.conform;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A RIP message without its authentication. */
record RipMessage(int command, int version, List<Entry> entries) {
    static final int PORT = 520;
    static final int GROUP = 0xe000_0009;
    static final long GROUP_MAC = 0x0100_5e00_0009L;
    static final int REQUEST = 1;
    static final int RESPONSE = 2;
    static final int HEADER_BYTES = 4;
    static final int MAX_ENTRIES = 25;
    private static final int ENTRIES_SHOWN = 6;

    static RipMessage response(Entry... entries) {
        return new RipMessage(RESPONSE, 2, List.of(entries));
    }

    static RipMessage request(Entry... entries) {
        return new RipMessage(REQUEST, 2, List.of(entries));
    }

    /** Takes any four bytes or more, and leaves out a part entry. */
    static RipMessage parse(ByteBuffer bytes) {
        List<Entry> entries = new ArrayList<>();
        for (int at = HEADER_BYTES; at + Entry.BYTES <= bytes.limit(); at += Entry.BYTES) {
            if (bytes.getChar(at) != Signature.FAMILY) {
                entries.add(Entry.read(bytes, at));
            } else if (at > HEADER_BYTES) {
                break;
            }
        }
        return new RipMessage(bytes.get(0) & 0xff, bytes.get(1) & 0xff, entries);
    }

    byte[] bytes() {
        ByteBuffer bytes =
                ByteBuffer.allocate(HEADER_BYTES + entries.size() * Entry.BYTES).putInt(command << 24 | version << 16);
        entries.forEach(entry -> entry.write(bytes));
        return bytes.array();
    }

    @Override
    public String toString() {
        return (command == REQUEST ? "a request" : command == RESPONSE ? "a response" : "the command " + command)
                + (version == 2 ? "" : " of version " + version)
                + (entries.isEmpty()
                        ? " with no entries"
                        : entries.stream()
                                .limit(ENTRIES_SHOWN)
                                .map(Entry::toString)
                                .collect(Collectors.joining(", ", ": ", "")))
                + (entries.size() > ENTRIES_SHOWN ? " and " + (entries.size() - ENTRIES_SHOWN) + " more" : "");
    }
}
