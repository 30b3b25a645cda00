package hoplab.router.ospf;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Where a path leaves the router (16.1.1). Lists of them are sorted, and never change.
 *
 * @param address 0 for a network that the port is on
 * @param virtual whether the path begins with a virtual link, so that 16.3 has yet to confirm it
 */
record NextHop(int port, int address, boolean virtual) implements Comparable<NextHop> {
    static List<NextHop> union(List<NextHop> first, List<NextHop> second) {
        if (first.containsAll(second)) {
            return first;
        }
        Set<NextHop> all = new TreeSet<>(first);
        all.addAll(second);
        return List.copyOf(all);
    }

    boolean isDirect() {
        return address == 0;
    }

    @Override
    public int compareTo(NextHop other) {
        return port != other.port
                ? port - other.port
                : address != other.address
                        ? Integer.compareUnsigned(address, other.address)
                        : Boolean.compare(virtual, other.virtual);
    }

    // Written out, since the JVM takes tens of milliseconds to link a record's own.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NextHop that && compareTo(that) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * address + port;
    }
}
