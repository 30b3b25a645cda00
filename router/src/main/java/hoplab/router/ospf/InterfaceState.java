package hoplab.router.ospf;

/** The states of 9.1, and one for a passive interface that is up. */
public enum InterfaceState {
    DOWN("Down"),
    LOOPBACK("Loopback"),
    PASSIVE("Passive"),
    WAITING("Waiting"),
    POINT_TO_POINT("Point-To-Point"),
    DR_OTHER("DROther"),
    BACKUP("Backup"),
    DR("DR");

    private final String title;

    InterfaceState(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
