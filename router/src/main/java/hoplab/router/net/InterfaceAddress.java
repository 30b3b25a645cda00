package hoplab.router.net;

/** An interface's address with the length of its subnet, as in {@code 10.0.1.2/24}. */
public record InterfaceAddress(Ipv4Address address, int length) {
    /** The exception's message is fit to show to a user. */
    public static InterfaceAddress parse(String text) {
        int slash = text.indexOf('/');
        Ipv4Address address = Ipv4Address.parse(slash < 0 ? text : text.substring(0, slash));
        if (slash < 0) {
            throw new IllegalArgumentException("'" + text + "' has no mask: write it as in " + text + "/24");
        }
        int length = Ipv4Address.smallNumber(text.substring(slash + 1));
        if (length < 0 || length > 32) {
            throw new IllegalArgumentException(
                    "'" + text + "' has a bad mask: after the / comes a length from 0 to 32");
        }
        return new InterfaceAddress(address, length);
    }

    public Prefix subnet() {
        return Prefix.containing(address.bits(), length);
    }

    /** Whether the address can belong to another node of this subnet. */
    public boolean isNeighbour(int other) {
        return other != address.bits() && subnet().isHost(other);
    }

    @Override
    public String toString() {
        return address + "/" + length;
    }
}
