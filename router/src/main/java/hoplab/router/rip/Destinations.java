package hoplab.router.rip;

import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;

/** Reads the address and mask of a RIP entry. */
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

    /** 4.3: a zero mask means that none was given, so the rules of 3.7 apply. */
    private static int inferredLength(int address, Prefix arrivalSubnet) {
        int firstOctet = address >>> 24;
        int classLength = firstOctet < 128 ? 8 : firstOctet < 192 ? 16 : 24;
        boolean sameNetwork = ((address ^ arrivalSubnet.network()) & Prefix.mask(classLength)) == 0;
        int length = sameNetwork ? Math.max(classLength, arrivalSubnet.length()) : classLength;
        return (address & ~Prefix.mask(length)) == 0 ? length : 32;
    }
}
