package hoplab.router.ip;

/** Spreads traffic over equal paths, and keeps each flow on one of them (RFC 2991). */
final class Flows {
    private Flows() {}

    /** A number below {@code paths}. Routers differ in their {@code salt}, so that each splits what the last has chosen. */
    static int choose(Frame packet, int salt, int paths) {
        int protocol = Ipv4.protocol(packet);
        // Only the first fragment holds the ports, and all should go one way.
        boolean hasPorts = (protocol == Ipv4.TCP || protocol == Ipv4.UDP)
                && !Ipv4.isFragment(packet)
                && Ipv4.payloadLength(packet) >= Integer.BYTES;
        long hash = mix(mix(mix(salt, Ipv4.source(packet)), Ipv4.destination(packet)), protocol);
        return (int) (((mix(hash, hasPorts ? packet.i32(Ipv4.payload(packet)) : 0) >>> 32) * paths) >>> 32);
    }

    private static long mix(long hash, int word) {
        long product = (hash ^ word) * 0x9e3779b97f4a7c15L;
        return product ^ product >>> 29;
    }
}
