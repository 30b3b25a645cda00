package hoplab.router;

import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** BGP's messages in hexadecimal, written with none of the router's code. */
final class BgpWire {
    static final String KEEPALIVE = message(4, "");
    static final String IGP = "40010100";

    private BgpWire() {}

    static String message(int type, String body) {
        return "ff".repeat(16) + "%04x%02x".formatted(19 + body.length() / 2, type) + body;
    }

    /** With the capabilities for IPv4, refresh and four-byte numbers. */
    static String open(long as, String id) {
        return open(as, 180, id, parameter("010400010001" + "0200" + "4104%08x".formatted(as)));
    }

    static String open(long as, int hold, String id, String parameters) {
        return message(
                1, "04%04x%04x%08x".formatted(as > 0xffff ? 23_456 : as, hold, Wire.ip(id)) + counted(parameters));
    }

    static String parameter(String capabilities) {
        return "02" + counted(capabilities);
    }

    static String update(String withdrawn, String attributes, String announced) {
        return message(
                2,
                "%04x%s%04x%s%s"
                        .formatted(withdrawn.length() / 2, withdrawn, attributes.length() / 2, attributes, announced));
    }

    static String prefix(String text) {
        int length = Integer.parseInt(text.substring(text.indexOf('/') + 1));
        return "%02x".formatted(length)
                + "%08x"
                        .formatted(Wire.ip(text.substring(0, text.indexOf('/'))))
                        .substring(0, (length + 7) / 8 * 2);
    }

    static String path(long... numbers) {
        return "4002"
                + counted(
                        numbers.length == 0
                                ? ""
                                : "02%02x".formatted(numbers.length)
                                        + LongStream.of(numbers)
                                                .mapToObj("%08x"::formatted)
                                                .collect(Collectors.joining()));
    }

    static String nextHop(String address) {
        return "400304%08x".formatted(Wire.ip(address));
    }

    static String med(long value) {
        return "800404%08x".formatted(value);
    }

    static String localPreference(long value) {
        return "400504%08x".formatted(value);
    }

    static String counted(String hex) {
        return "%02x".formatted(hex.length() / 2) + hex;
    }
}
