package hoplab.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Tells how a text file was saved. */
final class Encodings {
    /** The usual one where Windows saves "ANSI". Every other code page agrees with it on ASCII. */
    static final Charset LEGACY = Charset.forName("windows-1252");

    private static final int SAMPLE_BYTES = 400;

    private Encodings() {}

    /** By its byte-order mark or, with none, by the zero bytes that UTF-16 puts beside ASCII. */
    static Charset unicodeOf(byte[] bytes) {
        int mark = ByteBuffer.wrap(Arrays.copyOf(bytes, Integer.BYTES)).getInt();
        if (bytes.length >= Integer.BYTES && (mark == 0x0000_feff || mark == 0xfffe_0000)) {
            return StandardCharsets.UTF_32;
        }
        if (mark >>> 16 == 0xfeff || mark >>> 16 == 0xfffe) {
            return StandardCharsets.UTF_16;
        }
        long even = zeros(bytes, 0);
        long odd = zeros(bytes, 1);
        boolean wide = Math.max(even, odd) * 4 > Math.min(bytes.length, SAMPLE_BYTES)
                && Math.min(even, odd) * 8 < Math.max(even, odd);
        return !wide ? UTF_8 : even > odd ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    private static long zeros(byte[] bytes, int parity) {
        return IntStream.range(0, Math.min(bytes.length, SAMPLE_BYTES))
                .filter(at -> at % 2 == parity && bytes[at] == 0)
                .count();
    }
}
