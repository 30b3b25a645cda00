package hoplab.node.linux;

import hoplab.router.protocol.ControlTraffic;
import hoplab.router.protocol.Protocols;
import java.util.ArrayList;
import java.util.List;

/**
 * Each interface has two sockets, so that a flood in one's buffer cannot crowd out what keeps the network running. A
 * classic BPF program gives each its share of the frames.
 */
public enum Lane {
    /** ARP, and the routing protocols' messages. */
    CONTROL(0x0003),
    /** All other IPv4. Bound to that protocol, it comes last in the kernel's list and is spared a copy of each frame. */
    DATA(0x0800),
    /** For a capture: all that the node sends. */
    SENT(0x0003),
    /** For a tester: all that arrives. */
    RECEIVED(0x0003);

    private static final int LOAD_WORD = 0x20;
    private static final int PACKET_TYPE = -0x1000 + 4;
    private static final int OUTGOING = 4;
    private static final int LOAD_HALF = 0x28;
    private static final int LOAD_BYTE = 0x30;
    private static final int LOAD_HALF_AFTER_X = 0x48;
    private static final int X_IS_IP_HEADER_LENGTH = 0xb1;
    private static final int IF_EQUAL = 0x15;
    private static final int IF_ANY_BIT = 0x45;
    private static final int RETURN = 0x06;
    private static final int TCP = 6;

    final int etherType;

    Lane(int etherType) {
        this.etherType = etherType;
    }

    /** Rows of opcode, steps to skip if true, steps to skip if false, and operand. */
    int[][] filter() {
        if (this == RECEIVED) {
            return new int[][] {{RETURN, 0, 0, -1}};
        }
        if (this == SENT) {
            return new int[][] {
                {LOAD_WORD, 0, 0, PACKET_TYPE}, {IF_EQUAL, 0, 1, OUTGOING}, {RETURN, 0, 0, -1}, {RETURN, 0, 0, 0}
            };
        }
        return sorter(Protocols.ALL.stream()
                .flatMap(protocol -> protocol.controlTraffic().stream())
                .toList());
    }

    /**
     * The filter of {@link #CONTROL} or {@link #DATA}. No jump leaves its own test, so the tests can simply be joined.
     */
    int[][] sorter(List<ControlTraffic> traffic) {
        int[] control = {RETURN, 0, 0, this == CONTROL ? -1 : 0};
        List<int[]> steps = new ArrayList<>(List.of(new int[][] {
            {LOAD_HALF, 0, 0, 12},
            {IF_EQUAL, 0, 1, 0x0806}, // ARP
            control,
            {IF_EQUAL, 1, 0, 0x0800}, // IPv4
            {RETURN, 0, 0, 0}
        }));
        for (ControlTraffic each : traffic) {
            List<int[]> ports = each.port() == 0
                    ? List.of()
                    : List.of(new int[][] {
                        {LOAD_HALF, 0, 0, 20},
                        {IF_ANY_BIT, 6, 0, 0x3fff}, // a fragment
                        {X_IS_IP_HEADER_LENGTH, 0, 0, 14},
                        {LOAD_HALF_AFTER_X, 0, 0, 16}, // the destination port
                        {IF_EQUAL, 2, 0, each.port()},
                        // TCP's answers come from the port.
                        {LOAD_HALF_AFTER_X, 0, 0, each.ipProtocol() == TCP ? 14 : 16},
                        {IF_EQUAL, 0, 1, each.port()}
                    });
            steps.add(new int[] {LOAD_BYTE, 0, 0, 23});
            List<int[]> ttl = each.oneHopOnly()
                    ? List.of(new int[] {LOAD_BYTE, 0, 0, 22}, new int[] {IF_EQUAL, 0, ports.size() + 1, 1})
                    : List.of();
            steps.add(new int[] {IF_EQUAL, 0, ttl.size() + ports.size() + 1, each.ipProtocol()});
            steps.addAll(ttl);
            steps.addAll(ports);
            steps.add(control);
        }
        steps.add(new int[] {RETURN, 0, 0, this == CONTROL ? 0 : -1});
        return steps.toArray(int[][]::new);
    }
}
