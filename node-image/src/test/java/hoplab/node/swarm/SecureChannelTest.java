package hoplab.node.swarm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecureChannelTest {
    private static final byte[] SECRET = "the lab's secret".getBytes(UTF_8);
    private static final String REQUEST = "CHANGE R1 key sesame";

    private final ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor();
    private final ByteArrayOutputStream wire = new ByteArrayOutputStream();
    private ServerSocket listener;

    @BeforeEach
    void listen() throws IOException {
        listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    }

    @AfterEach
    void stop() throws IOException {
        listener.close();
        threads.close();
    }

    @Test
    void manyRecordsArriveWholeAndNoTextIsOnTheWire() throws Exception {
        byte[] noise = new byte[100_000];
        new Random(1).nextBytes(noise);
        String text = REQUEST + new String(noise, ISO_8859_1);
        Future<String> received = serve();
        send(text, SECRET, "R1", -1);
        assertThat(received.get()).isEqualTo(text);
        assertThat(wire.toString(ISO_8859_1)).hasSizeGreaterThan(text.length()).doesNotContain("sesame", "secret");
    }

    @ParameterizedTest
    @CsvSource({"another lab's secret, R1", "the lab's secret, R2"})
    void anotherLabOrAnotherNodeIsRefusedByBothEnds(String secret, String name) {
        Future<String> received = serve();
        assertThatThrownBy(() -> send(REQUEST, secret.getBytes(UTF_8), name, -1))
                .isInstanceOf(SecureChannel.NotAuthentic.class);
        assertThatThrownBy(received::get).hasCauseInstanceOf(SecureChannel.NotAuthentic.class);
    }

    /** The nonce has 32 bytes, the client's proof 18, and the request's record 38. */
    @ParameterizedTest
    @ValueSource(ints = {0, 40, 55, 87})
    void aChangedByteIsNoticed(int place) {
        Future<String> received = serve();
        try {
            send(REQUEST, SECRET, "R1", place);
        } catch (IOException e) {
            assertThat(place).isLessThan(50);
        }
        assertThatThrownBy(received::get).hasCauseInstanceOf(SecureChannel.NotAuthentic.class);
    }

    @Test
    void aRecordedConnectionCannotBePlayedAgain() throws Exception {
        Future<String> first = serve();
        send(REQUEST, SECRET, "R1", -1);
        assertThat(first.get()).isEqualTo(REQUEST);

        Future<String> second = serve();
        try (Socket replay = new Socket(listener.getInetAddress(), listener.getLocalPort())) {
            replay.getOutputStream().write(wire.toByteArray());
            assertThatThrownBy(second::get).hasCauseInstanceOf(SecureChannel.NotAuthentic.class);
        }
    }

    private Future<String> serve() {
        return threads.submit(() -> {
            try (Socket socket = listener.accept()) {
                return new String(
                        new SecureChannel(socket, SECRET, "R1", false).in().readAllBytes(), ISO_8859_1);
            }
        });
    }

    /** Records what it sends, and changes the byte at one place. */
    private void send(String text, byte[] secret, String name, int changed) throws IOException {
        try (Socket tapped = new Socket(listener.getInetAddress(), listener.getLocalPort()) {
            @Override
            public OutputStream getOutputStream() throws IOException {
                OutputStream real = super.getOutputStream();
                return new OutputStream() {
                    @Override
                    public void write(int value) throws IOException {
                        write(new byte[] {(byte) value}, 0, 1);
                    }

                    @Override
                    public void write(byte[] given, int offset, int length) throws IOException {
                        byte[] bytes = given.clone();
                        int place = changed - wire.size();
                        if (place >= 0 && place < length) {
                            bytes[offset + place] ^= 1;
                        }
                        wire.write(bytes, offset, length);
                        real.write(bytes, offset, length);
                    }
                };
            }
        }) {
            new SecureChannel(tapped, secret, name, true).out().write(text.getBytes(ISO_8859_1));
        }
    }
}
