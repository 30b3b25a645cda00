package hoplab.node.api;

import hoplab.Internal;

/** Shell commands that every program of a node in namespaces starts with. */
@Internal
public final class NodeShell {
    /**
     * /sys/class/net lists the interfaces of the namespace that mounted it. Where the machine's is read-only, a user
     * namespace may mount only another read-only one.
     */
    public static final String MOUNT_SYSFS =
            "{ mount -n -t sysfs sysfs /sys || mount -n -r -t sysfs sysfs /sys; } 2>/dev/null";

    private NodeShell() {}
}
