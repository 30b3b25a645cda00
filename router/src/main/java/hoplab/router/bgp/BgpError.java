package hoplab.router.bgp;

import hoplab.router.net.Labelled;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.stream.Stream;

/** The errors of 4.5, with those of RFC 4486, RFC 6608 and RFC 9234. */
public enum BgpError {
    NOT_SYNCHRONIZED(1, 1),
    BAD_MESSAGE_LENGTH(1, 2),
    BAD_MESSAGE_TYPE(1, 3),
    MALFORMED_OPEN(2, 0),
    UNSUPPORTED_VERSION(2, 1),
    BAD_PEER_AS(2, 2),
    BAD_IDENTIFIER(2, 3),
    UNSUPPORTED_PARAMETER(2, 4),
    UNACCEPTABLE_HOLD_TIME(2, 6),
    ROLE_MISMATCH(2, 11),
    MALFORMED_ATTRIBUTE_LIST(3, 1),
    UNRECOGNIZED_WELL_KNOWN_ATTRIBUTE(3, 2),
    INVALID_NETWORK(3, 10),
    HOLD_TIMER_EXPIRED(4, 0),
    UNEXPECTED_IN_OPEN_SENT(5, 1),
    UNEXPECTED_IN_OPEN_CONFIRM(5, 2),
    UNEXPECTED_IN_ESTABLISHED(5, 3),
    TOO_MANY_PREFIXES(6, 1),
    ADMINISTRATIVE_SHUTDOWN(6, 2),
    PEER_REMOVED(6, 3),
    ADMINISTRATIVE_RESET(6, 4),
    CONNECTION_REJECTED(6, 5),
    CONFIGURATION_CHANGE(6, 6),
    CONNECTION_COLLISION(6, 7),
    OUT_OF_RESOURCES(6, 8);

    /** Ends the reading of a message. */
    public static final class Raised extends Exception {
        final transient BgpMessage.Notification notification;

        private Raised(BgpMessage.Notification notification) {
            super(describe(notification), null, false, false);
            this.notification = notification;
        }
    }

    private final int code;
    private final int subcode;

    BgpError(int code, int subcode) {
        this.code = code;
        this.subcode = subcode;
    }

    /** As in "2/2 (bad peer AS)", with the text of RFC 9003 if there is one. */
    public static String describe(BgpMessage.Notification message) {
        String name = Stream.of(values())
                .filter(each -> each.is(message))
                .findFirst()
                .map(each -> " (" + Labelled.word(each).replace('-', ' ').replaceFirst(" as$", " AS") + ")")
                .orElse("");
        byte[] data = HexFormat.of().parseHex(message.data());
        boolean hasText = (ADMINISTRATIVE_SHUTDOWN.is(message) || ADMINISTRATIVE_RESET.is(message))
                && data.length > 1
                && (data[0] & 0xff) == data.length - 1;
        return message.code() + "/" + message.subcode() + name
                + (hasText
                        ? " \""
                                + new String(data, 1, data.length - 1, StandardCharsets.UTF_8)
                                        .replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?")
                                + "\""
                        : "");
    }

    boolean is(BgpMessage.Notification message) {
        return message.code() == code && message.subcode() == subcode;
    }

    BgpMessage.Notification notification() {
        return new BgpMessage.Notification(code, subcode, "");
    }

    Raised raise(byte... data) {
        return new Raised(
                new BgpMessage.Notification(code, subcode, HexFormat.of().formatHex(data)));
    }
}
