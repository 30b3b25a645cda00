package hoplab.cli.conform;

import static hoplab.cli.conform.Bench.NETWORK;
import static hoplab.cli.conform.Bench.OTHER_NETWORK;

import hoplab.cli.io.Words;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.util.List;
import java.util.stream.Stream;

/** Requests, sent and answered. */
final class RequestChecks {
    private static final int TOOL_PORT = 5200;

    private RequestChecks() {}

    static List<Check> all() {
        return List.of(
                Check.of(
                        "requests.on-start",
                        Check.Level.OPTIONAL,
                        "3.9.1",
                        "it asks for its neighbours' tables when it starts",
                        RequestChecks::onStart),
                Check.must(
                        "requests.whole-table",
                        "3.9.1",
                        "a request for the table is answered to the asker",
                        bench -> wholeTable(bench, RipMessage.PORT)),
                Check.must(
                        "requests.other-port",
                        "3.9.1",
                        "a request from another port is answered to that port",
                        bench -> wholeTable(bench, TOOL_PORT)),
                Check.must(
                        "requests.split-horizon",
                        "3.9.1",
                        "the table is sent with split horizon",
                        RequestChecks::splitHorizon),
                Check.must(
                        "requests.specific",
                        "3.9.1",
                        "specific routes are looked up, with no split horizon",
                        RequestChecks::specific),
                Check.must("requests.empty", "3.9.1", "an empty request gets no answer", RequestChecks::empty));
    }

    /** Sends the request from A, and gives the entries of the answer. */
    static List<Entry> ask(Bench bench, int fromPort, Entry... entries) {
        long sinceMillis = bench.tap.now();
        RipMessage request = RipMessage.request(entries);
        if (fromPort == RipMessage.PORT && request.entries().equals(List.of(Entry.WHOLE_TABLE))) {
            bench.neighbours.send(Party.A, request);
        } else {
            bench.neighbours.sendDirectly(Party.A, fromPort, request);
        }
        bench.tap.expect(
                Timers.TRIGGER_MILLIS,
                () -> answers(bench, sinceMillis, fromPort),
                "a response to " + new Ipv4Address(Party.A.address) + ":" + fromPort + " within "
                        + Words.seconds(Timers.TRIGGER_MILLIS),
                () -> bench.responses(Party.A.port, sinceMillis)
                        .findFirst()
                        .map(heard -> "none to there; the first other one came " + bench.tap.describe(heard))
                        .orElse("no response on eth0"));
        bench.tap.pause(Timers.SLACK_MILLIS);
        return answers(bench, sinceMillis, fromPort)
                .flatMap(heard -> heard.message().entries().stream())
                .toList();
    }

    private static Stream<Tap.Heard> answers(Bench bench, long sinceMillis, int toPort) {
        return bench.responses(Party.A.port, sinceMillis)
                .filter(heard -> heard.packet().destination() == Party.A.address
                        && heard.packet().toPort() == toPort);
    }

    private static void onStart(Bench bench) {
        bench.tap.expect(
                Timers.SLACK_MILLIS,
                () -> bench.tap.messages.stream()
                        .map(Tap.Heard::message)
                        .filter(message -> message.command() == RipMessage.REQUEST
                                && message.entries().equals(List.of(Entry.WHOLE_TABLE))),
                "a request with one entry, of family 0 and metric 16",
                () -> "none; its first message came " + bench.tap.describe(bench.tap.messages.getFirst()));
    }

    private static void wholeTable(Bench bench, int fromPort) {
        bench.neighbours.advertise(Party.C, Entry.of(NETWORK, 3));
        bench.expectMetric(Party.H.port, NETWORK, 4, bench.timers.newsMillis());
        List<Entry> answer = ask(bench, fromPort, Entry.WHOLE_TABLE);
        requireIn(answer, NETWORK, 4);
        requireIn(answer, Party.subnet(Party.H.port), 1);
    }

    private static void splitHorizon(Bench bench) {
        bench.learn(Party.A, NETWORK, 1);
        List<Entry> answer = ask(bench, RipMessage.PORT, Entry.WHOLE_TABLE);
        Verdict.require(
                answer.stream().noneMatch(entry -> entry.isFor(NETWORK) && entry.metric() < Entry.INFINITY),
                NETWORK + " left out, or at metric 16",
                () -> text(answer));
    }

    private static void specific(Bench bench) {
        bench.learn(Party.A, NETWORK, 1);
        List<Entry> answer = ask(bench, RipMessage.PORT, Entry.of(NETWORK, Entry.INFINITY), Entry.of(OTHER_NETWORK, 1));
        requireIn(answer, NETWORK, 2);
        requireIn(answer, OTHER_NETWORK, Entry.INFINITY);
    }

    private static void empty(Bench bench) {
        bench.neighbours.sendDirectly(Party.A, RipMessage.PORT, RipMessage.request());
        bench.settle();
        answers(bench, 0, RipMessage.PORT).findAny().ifPresent(heard -> {
            throw Verdict.fail("no answer", bench.tap.describe(heard));
        });
    }

    private static void requireIn(List<Entry> answer, Prefix prefix, int metric) {
        Verdict.require(
                answer.stream().anyMatch(entry -> entry.isFor(prefix) && entry.metric() == metric),
                prefix + " with metric " + metric + " in the answer",
                () -> text(answer));
    }

    private static String text(List<Entry> answer) {
        return new RipMessage(RipMessage.RESPONSE, 2, answer).toString();
    }
}
