package hoplab.router.ip;

/** Hears of every drop. */
public interface DropSink {
    void dropped(DropReason reason);
}
