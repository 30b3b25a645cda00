package hoplab.cli.conform;

import static hoplab.cli.conform.Bench.NETWORK;
import static hoplab.cli.conform.Bench.OTHER_NETWORK;

import hoplab.node.api.Values;
import java.util.List;

/** Authentication. A router need not have it; one that does is held to the RFCs. */
final class AuthChecks {
    private static final byte[] OFFER =
            RipMessage.response(Entry.of(NETWORK, 1)).bytes();

    private AuthChecks() {}

    static List<Check> all() {
        return List.of(
                Check.must(
                        "authentication.off",
                        "5.2",
                        "with none set, an authenticated message is ignored",
                        AuthChecks::off),
                keyed(Signature.PLAIN, "4.1, 5.2", "a password"),
                keyed(Signature.MD5, "RFC 4822 2.4", "keyed MD5"),
                keyed(Signature.HMAC_SHA1, "RFC 4822 2.5", "HMAC-SHA-1"),
                keyed(Signature.HMAC_SHA256, "RFC 4822 2.5", "HMAC-SHA-256"),
                Check.must(
                                "authentication.replay",
                                "RFC 4822 2.3.2",
                                "a lower sequence number is ignored",
                                AuthChecks::replay)
                        .under(Signature.MD5));
    }

    private static Check keyed(Signature signature, String section, String name) {
        return Check.must(
                        "authentication." + Values.word(signature), section, name + " is sent and demanded", bench -> {
                            bench.neighbours.sendBytes(
                                    Party.A,
                                    signature.sign(OFFER, "hoplab-conforM", bench.neighbours.nextSequence()),
                                    NETWORK + ", with a wrong key");
                            bench.neighbours.sendBytes(
                                    Party.A,
                                    RipMessage.response(Entry.of(OTHER_NETWORK, 1))
                                            .bytes(),
                                    OTHER_NETWORK + ", with no authentication");
                            bench.expectIgnored(NETWORK, OTHER_NETWORK);
                            bench.responses(Bench.WATCHED, 0)
                                    .forEach(heard -> signature
                                            .flaw(heard.packet().data())
                                            .ifPresent(flaw -> {
                                                throw Verdict.fail(
                                                        "each response has " + name,
                                                        flaw + ": " + bench.tap.describe(heard));
                                            }));
                        })
                .under(signature);
    }

    private static void off(Bench bench) {
        bench.neighbours.sendBytes(
                Party.A, Signature.PLAIN.sign(OFFER, Signature.KEY, 0), NETWORK + ", with a password");
        bench.expectIgnored(NETWORK);
    }

    private static void replay(Bench bench) {
        bench.learn(Party.A, OTHER_NETWORK, 1);
        bench.neighbours.sendBytes(
                Party.A,
                Signature.MD5.sign(OFFER, Signature.KEY, 5),
                NETWORK + ", well signed, with sequence number 5 after 1000");
        bench.expectIgnored(NETWORK);
    }
}
