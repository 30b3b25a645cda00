package hoplab.cli.plan;

import java.util.Locale;

/** How a lab's containers are joined. */
public enum Wiring {
    /** A Docker bridge network for each segment. */
    BRIDGE,
    /** No Docker networking: one switch container holds the lab's bridges and veths. */
    DIRECT;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
