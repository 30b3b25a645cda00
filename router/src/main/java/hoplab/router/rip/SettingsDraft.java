package hoplab.router.rip;

import hoplab.router.net.Ipv4Address;
import java.util.List;

/** {@link RipSettings} while they are being changed. */
public final class SettingsDraft {
    public long updateMillis;
    public long timeoutMillis;
    public long garbageMillis;
    public RipSettings.SplitHorizon splitHorizon;
    public RipSettings.TriggeredUpdates triggeredUpdates;
    public boolean passive;
    public long holdDownMillis;
    public RipSettings.Send send;
    public RipSettings.Receive receive;
    public List<Key> keys;
    public List<Ipv4Address> neighbours;
    public Policy in;
    public Policy out;
    public int tag;

    SettingsDraft(RipSettings from) {
        updateMillis = from.updateMillis();
        timeoutMillis = from.timeoutMillis();
        garbageMillis = from.garbageMillis();
        splitHorizon = from.splitHorizon();
        triggeredUpdates = from.triggeredUpdates();
        passive = from.passive();
        holdDownMillis = from.holdDownMillis();
        send = from.send();
        receive = from.receive();
        keys = from.keys();
        neighbours = from.neighbours();
        in = from.in();
        out = from.out();
        tag = from.tag();
    }

    RipSettings settings() {
        return new RipSettings(
                updateMillis,
                timeoutMillis,
                garbageMillis,
                splitHorizon,
                triggeredUpdates,
                passive,
                holdDownMillis,
                send,
                receive,
                keys,
                neighbours,
                in,
                out,
                tag);
    }
}
