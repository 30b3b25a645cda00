package hoplab.router.ip;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Handles packets that are meant for the router. It answers pings and serves its own UDP ports. The rest goes to the
 * node's programs, and is refused here where there are none.
 */
final class LocalDelivery {
    private final Map<Integer, UdpListener> listeners = new HashMap<>();
    private final Map<Integer, RawListener> rawListeners = new HashMap<>();
    private final IpOutput output;
    private final FrameSink sink;
    private final DropSink drops;
    private final Reassembler reassembler;
    private final Frame reply = Frame.allocate();
    private final List<TcpListener> tcpListeners = new ArrayList<>(0);
    private int identification;

    LocalDelivery(IpOutput output, FrameSink sink, DropSink drops, Reassembler reassembler) {
        this.reassembler = reassembler;
        this.output = output;
        this.sink = sink;
        this.drops = drops;
    }

    void listen(int udpPort, UdpListener listener) {
        listeners.put(udpPort, listener);
    }

    void listenRaw(int ipProtocol, RawListener listener) {
        rawListeners.put(ipProtocol, listener);
    }

    void listenTcp(TcpListener listener) {
        tcpListeners.add(listener);
    }

    /** Only a {@code unicast} packet may be answered with ICMP (RFC 1812 4.3.2.7). */
    void deliver(Port port, Frame packet, boolean unicast, long nowMillis) {
        if (Ipv4.isFragment(packet)) {
            boolean wanted = unicast || rawListeners.containsKey(Ipv4.protocol(packet));
            Frame whole = wanted ? reassembler.add(packet, nowMillis) : null;
            if (whole != null) {
                deliver(port, whole, unicast, nowMillis);
            } else if (!wanted) {
                drops.dropped(DropReason.FRAGMENT);
            }
            return;
        }
        switch (Ipv4.protocol(packet)) {
            case Ipv4.UDP -> deliverUdp(port, packet, unicast, nowMillis);
            case Ipv4.ICMP -> deliverIcmp(packet, unicast, nowMillis);
            case Ipv4.TCP -> {
                if (!unicast || !deliverTcp(packet, nowMillis)) {
                    deliverRaw(port, packet, unicast, nowMillis);
                }
            }
            default -> deliverRaw(port, packet, unicast, nowMillis);
        }
    }

    private boolean deliverTcp(Frame packet, long nowMillis) {
        int length = Ipv4.payloadLength(packet);
        if (!tcpListeners.isEmpty()
                && (packet.offload() & Offload.CHECKSUM_PENDING) == 0
                && Checksum.ofTransport(packet, length) != 0) {
            drops.dropped(DropReason.BAD_CHECKSUM);
            return true;
        }
        for (TcpListener listener : tcpListeners) {
            if (listener.receive(
                    Ipv4.source(packet),
                    Ipv4.destination(packet),
                    packet.bytes().slice(Ipv4.payload(packet), length),
                    nowMillis)) {
                return true;
            }
        }
        return false;
    }

    private void deliverRaw(Port port, Frame packet, boolean unicast, long nowMillis) {
        RawListener listener = rawListeners.get(Ipv4.protocol(packet));
        if (listener == null) {
            passOn(packet, unicast, DropReason.UNKNOWN_PROTOCOL, Icmp.Problem.PROTOCOL_UNREACHABLE, nowMillis);
            return;
        }
        Peer source = new Peer(Ethernet.source(packet), Ipv4.source(packet), 0);
        ByteBuffer payload = packet.bytes().slice(Ipv4.payload(packet), Ipv4.payloadLength(packet));
        listener.receive(port, new Datagram(source, Ipv4.destination(packet), payload), nowMillis);
    }

    private void deliverUdp(Port port, Frame packet, boolean unicast, long nowMillis) {
        DropReason fault = Udp.check(packet);
        if (fault != null) {
            drops.dropped(fault);
            return;
        }
        UdpListener listener = listeners.get(Udp.destinationPort(packet));
        if (listener == null) {
            passOn(packet, unicast, DropReason.CLOSED_PORT, Icmp.Problem.PORT_UNREACHABLE, nowMillis);
            return;
        }
        Peer source = new Peer(Ethernet.source(packet), Ipv4.source(packet), Udp.sourcePort(packet));
        Datagram datagram = new Datagram(source, Ipv4.destination(packet), Udp.payload(packet));
        listener.receive(port, datagram, nowMillis);
    }

    private void deliverIcmp(Frame packet, boolean unicast, long nowMillis) {
        DropReason fault = Icmp.check(packet);
        if (fault != null) {
            drops.dropped(fault);
        } else if (unicast && Icmp.isEchoRequest(packet)) {
            echo(packet, nowMillis);
        } else {
            passOn(packet, unicast, DropReason.UNHANDLED_ICMP, null, nowMillis);
        }
    }

    /** A kernel, where there is one, answers a request with options, and so carries a recorded route back. */
    private void echo(Frame request, long nowMillis) {
        if (IpOptions.arePresent(request) && sink.deliverToPrograms(request)) {
            return;
        }
        Frame answer = request.length() <= reply.bytes().capacity() ? reply : request.copy();
        Icmp.writeEchoReply(answer, request);
        Ipv4.allowFragments(answer, ++identification);
        output.originate(answer, nowMillis);
    }

    private void passOn(
            Frame packet, boolean unicast, DropReason reason, Icmp.@Nullable Problem answer, long nowMillis) {
        if (unicast && sink.deliverToPrograms(packet)) {
            return;
        }
        if (unicast && answer != null) {
            output.reject(packet, reason, answer, nowMillis);
        } else {
            drops.dropped(reason);
        }
    }
}
