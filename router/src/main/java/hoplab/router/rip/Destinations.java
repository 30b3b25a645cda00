package hoplab.router.rip;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import org.jspecify.annotations.Nullable;

/** The address and mask of a RIP entry, with the classful rules for where it has no mask (3.7). */
final class Destinations {
    static final int INVALID = -1;

    private Destinations() {}

    /** The prefix length, or {@link #INVALID} for a destination that must be ignored (3.9.2). */
    static int length(int address, int mask, Prefix arrivalSubnet) {
        if (address == 0 && mask == 0) {
            return 0;
        }
        if (!Ipv4Address.isUnicast(address)) {
            return INVALID;
        }
        if (mask == 0) {
            return inferredLength(address, arrivalSubnet);
        }
        int length = Integer.bitCount(mask);
        return mask == Prefix.mask(length) && (address & ~mask) == 0 ? length : INVALID;
    }

    /**
     * What stands for a prefix on a link: itself, its classful network outside that network, or null where a receiver
     * would infer the wrong mask.
     */
    static @Nullable Prefix inVersionOne(Prefix prefix, Prefix linkSubnet) {
        if (prefix.length() == 0) {
            return prefix;
        }
        Prefix network = classfulNetwork(prefix.network());
        if (prefix.length() < network.length()) {
            return null;
        }
        if (!network.contains(linkSubnet.network())) {
            return network;
        }
        return inferredLength(prefix.network(), linkSubnet) == prefix.length() ? prefix : null;
    }

    /** Whether an address arrives from outside its classful network, though the router has a subnet of that network. */
    static boolean isDiscontiguous(int address, Prefix arrivalSubnet, Prefix ownSubnet) {
        Prefix network = classfulNetwork(address);
        return address != 0 && !network.contains(arrivalSubnet.network()) && network.contains(ownSubnet.network());
    }

    /** 4.3: a zero mask means that none was given. */
    private static int inferredLength(int address, Prefix arrivalSubnet) {
        Prefix network = classfulNetwork(address);
        int length = network.contains(arrivalSubnet.network())
                ? Math.max(network.length(), arrivalSubnet.length())
                : network.length();
        return (address & ~Prefix.mask(length)) == 0 ? length : 32;
    }

    private static Prefix classfulNetwork(int address) {
        return Prefix.classful(new Ipv4Address(address));
    }
}
