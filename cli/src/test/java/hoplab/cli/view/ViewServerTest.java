package hoplab.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.Labs;
import hoplab.cli.io.Interruption;
import hoplab.cli.io.Terminal;
import hoplab.cli.plan.Lab;
import hoplab.cli.sim.SimLab;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ViewServerTest {
    private final Lab lab = Labs.bundled("two-routers").withRecording();
    private final SimLab running = new SimLab(lab, 1, null, Terminal.silent(), new Interruption());
    private final ViewServer server =
            new ViewServer(new Desk(new Recording(running, lab, null), Duration.ofMinutes(1), Runnable::run), 0);
    private final URI link = URI.create(server.link());
    private final String host = "Host: " + link.getAuthority();

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void onlyTheTokenWithTheRightHostAndOriginGetsIn() throws IOException {
        String cut = "POST /api/cut?segment=10.0.12.0/24&";
        assertThat(link.getHost()).isEqualTo("127.0.0.1");
        assertThat(ask("GET /", host)).startsWith("HTTP/1.1 403").doesNotContain("two-routers");
        assertThat(ask(cut + "token=" + "0".repeat(32), host)).startsWith("HTTP/1.1 403");
        assertThat(ask(cut + link.getQuery(), "Host: rebound.example:" + link.getPort()))
                .startsWith("HTTP/1.1 403");
        assertThat(ask(cut + link.getQuery(), host + "\r\nOrigin: http://127.0.0.1:1"))
                .startsWith("HTTP/1.1 403");
        assertThat(ask(cut + link.getQuery(), host + "\r\nOrigin: null")).startsWith("HTTP/1.1 403");
        assertThat(ask(cut.replace("POST", "GET") + link.getQuery(), host)).startsWith("HTTP/1.1 400");
        assertThat(running.faults().count()).isZero();
        assertThat(ask(cut + link.getQuery(), host + "\r\nOrigin: http://" + link.getAuthority()))
                .startsWith("HTTP/1.1 200");
        assertThat(running.faults().count()).isOne();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "POST /api/open-terminal?node=R1&",
                "POST /api/type?terminal=1&keys=x&lines=0&",
                "GET /api/download?",
                "GET /api/overlay?view=&at=0&"
            })
    void theTerminalsAndTheDownloadAreGuardedToo(String request) throws IOException {
        ask("POST /api/open-terminal?node=R1&" + link.getQuery(), host);
        assertThat(ask(request, host)).startsWith("HTTP/1.1 403");
        assertThat(ask(request + link.getQuery(), "Host: rebound.example:" + link.getPort()))
                .startsWith("HTTP/1.1 403");
        assertThat(ask(request + link.getQuery(), host + "\r\nOrigin: http://127.0.0.1:1"))
                .startsWith("HTTP/1.1 403");
        assertThat(ask(request + link.getQuery(), host)).startsWith("HTTP/1.1 200");
    }

    @Test
    void aBadRequestIsToldWhy() throws IOException {
        assertThat(ask("POST /api/cost?segment=10.0.12.0/24&cost=99&" + link.getQuery(), host))
                .startsWith("HTTP/1.1 400")
                .contains("from 1 to 15");
        assertThat(ask("GET /api/sheet?router=R1&at=soon&" + link.getQuery(), host))
                .contains("at is not a whole number");
        assertThat(ask("POST /api/check?" + link.getQuery(), host)).contains("is not an exercise");
        assertThat(ask("POST /api/open-terminal?node=R9&" + link.getQuery(), host))
                .contains("has no node 'R9'");
        for (String json : List.of("", "null", "%5B1%5D", "%7B%7D", "%7Bx")) {
            assertThat(ask("POST /api/positions?json=" + json + "&" + link.getQuery(), host))
                    .as(json)
                    .startsWith("HTTP/1.1 400");
        }
        assertThat(ask("GET /favicon.ico?" + link.getQuery(), host)).startsWith("HTTP/1.1 404");
    }

    @Test
    void aBrowserThatReadsNothingHoldsNobodyUp() throws IOException {
        try (Socket stalled = new Socket()) {
            stalled.setReceiveBufferSize(1_024);
            stalled.connect(new InetSocketAddress(InetAddress.ofLiteral(link.getHost()), link.getPort()));
            stalled.getOutputStream()
                    .write(("GET /?" + link.getQuery() + " HTTP/1.1\r\n" + host + "\r\n\r\n")
                            .repeat(50)
                            .getBytes(UTF_8));
            assertThat(stalled.getInputStream().read()).isEqualTo('H');
            assertThat(ask("POST /api/advance?millis=5000&" + link.getQuery(), host))
                    .startsWith("HTTP/1.1 200");
            assertThat(running.nowMillis()).isPositive();
        }
    }

    private String ask(String request, String headers) throws IOException {
        try (Socket socket = new Socket(InetAddress.ofLiteral(link.getHost()), link.getPort())) {
            socket.setSoTimeout(60_000);
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\n" + headers + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
