package hoplab.router.ip;

import java.util.function.Consumer;

/** Cuts a packet, which may itself be a fragment, to fit a link (RFC 791 3.2, RFC 1812 5.2.6). */
final class Fragmenter {
    private static final int TCP_DATA_OFFSET = 12;

    private Fragmenter() {}

    /** Whether the packet fits, or each of the segments that the next kernel will cut it into. */
    static boolean fits(Frame packet, int mtu) {
        if (Ipv4.totalLength(packet) <= mtu) {
            return true;
        }
        if ((packet.offload() & Offload.SEGMENTATION) == 0) {
            return false;
        }
        int start = Ipv4.payload(packet);
        int transportBytes =
                Ipv4.protocol(packet) == Ipv4.TCP ? (packet.u8(start + TCP_DATA_OFFSET) >>> 4) * 4 : Udp.HEADER_BYTES;
        return start - Ipv4.START + transportBytes + Offload.segmentBytes(packet.offload()) <= mtu;
    }

    static void split(Frame packet, int mtu, Consumer<Frame> sink) {
        // No card can finish a checksum that spans fragments.
        Offload.finishChecksum(packet);
        int start = Ipv4.payload(packet);
        int total = Ipv4.payloadLength(packet);
        int step = (mtu - (start - Ipv4.START)) & ~7;
        Frame fragment = Frame.allocate();
        if (packet.isData()) {
            fragment.markAsData();
        }
        for (int done = 0; done < total; done += step) {
            int length = Math.min(step, total - done);
            fragment.bytes().put(0, packet.bytes(), 0, start).put(start, packet.bytes(), start + done, length);
            if (done > 0) {
                IpOptions.keepCopied(fragment);
            }
            boolean more = done + length < total || Ipv4.hasMoreFragments(packet);
            Ipv4.reframe(fragment, length, Ipv4.fragmentOffset(packet) + done, more);
            sink.accept(fragment);
        }
    }
}
