package hoplab.router.ospf;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.ToIntFunction;

/** The five kinds of packet, without their common header (A.3). */
public sealed interface OspfPacket {
    /** The E bit of the options: the area takes external routes. */
    int EXTERNAL_OPTION = 0x02;

    /** The N bit in a Hello, and the P bit in an NSSA-LSA (RFC 3101 appendix A). */
    int NSSA_OPTION = 0x08;

    /** Its number in the header. */
    int type();

    /** The size of what {@link #write} writes. */
    int bytes();

    /** Each LSA is written with the age that the function gives it. */
    void write(ByteBuffer out, ToIntFunction<Lsa> age);

    /** The designated routers are given by address, and the neighbours by router id. */
    record Hello(int mask, int interval, int options, int priority, int dead, int dr, int bdr, List<Integer> neighbours)
            implements OspfPacket {
        @Override
        public int type() {
            return 1;
        }

        @Override
        public int bytes() {
            return 20 + 4 * neighbours.size();
        }

        @Override
        public void write(ByteBuffer out, ToIntFunction<Lsa> age) {
            out.putInt(mask)
                    .putChar((char) interval)
                    .put((byte) options)
                    .put((byte) priority)
                    .putInt(dead)
                    .putInt(dr)
                    .putInt(bdr);
            neighbours.forEach(out::putInt);
        }
    }

    /** A database description. */
    record Description(int mtu, int options, int flags, int sequence, List<Lsa> headers) implements OspfPacket {
        public static final int MASTER = 1;
        public static final int MORE = 2;
        public static final int INIT = 4;
        static final int FIXED_BYTES = 8;

        public boolean has(int flag) {
            return (flags & flag) != 0;
        }

        @Override
        public int type() {
            return 2;
        }

        @Override
        public int bytes() {
            return FIXED_BYTES + Lsa.HEADER_BYTES * headers.size();
        }

        @Override
        public void write(ByteBuffer out, ToIntFunction<Lsa> age) {
            out.putChar((char) mtu).put((byte) options).put((byte) flags).putInt(sequence);
            headers.forEach(header -> header.write(out, age.applyAsInt(header), false));
        }
    }

    /** Of each LSA, only the type, the id and the advertising router count. */
    record Request(List<Lsa> wanted) implements OspfPacket {
        static final int ENTRY_BYTES = 12;

        @Override
        public int type() {
            return 3;
        }

        @Override
        public int bytes() {
            return ENTRY_BYTES * wanted.size();
        }

        @Override
        public void write(ByteBuffer out, ToIntFunction<Lsa> age) {
            wanted.forEach(key -> out.putInt(key.type()).putInt(key.id()).putInt(key.router()));
        }
    }

    /** The LSAs of one that has arrived are not checked yet. */
    record Update(List<Lsa> lsas) implements OspfPacket {
        static final int FIXED_BYTES = 4;

        @Override
        public int type() {
            return 4;
        }

        @Override
        public int bytes() {
            int bytes = FIXED_BYTES;
            for (Lsa lsa : lsas) {
                bytes += lsa.length();
            }
            return bytes;
        }

        @Override
        public void write(ByteBuffer out, ToIntFunction<Lsa> age) {
            out.putInt(lsas.size());
            lsas.forEach(lsa -> lsa.write(out, age.applyAsInt(lsa), true));
        }
    }

    /** A link state acknowledgment. */
    record Acknowledgment(List<Lsa> headers) implements OspfPacket {
        @Override
        public int type() {
            return 5;
        }

        @Override
        public int bytes() {
            return Lsa.HEADER_BYTES * headers.size();
        }

        @Override
        public void write(ByteBuffer out, ToIntFunction<Lsa> age) {
            headers.forEach(header -> header.write(out, age.applyAsInt(header), false));
        }
    }
}
