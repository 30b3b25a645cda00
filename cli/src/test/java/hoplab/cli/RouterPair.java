package hoplab.cli;

import hoplab.cli.plan.Lab;
import hoplab.node.api.NodeSpec;
import hoplab.node.api.SegmentPeers;
import hoplab.router.Boot;
import hoplab.router.Router;
import hoplab.router.RouterObserver;
import hoplab.router.ip.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The two routers of a lab on their first interfaces, for the fuzz targets. */
final class RouterPair {
    private RouterPair() {}

    /** Returns the first, and adds the frames that it has had from the second. */
    static Router run(Lab lab, int millis, List<byte[]> heard) {
        List<List<byte[]>> sent = List.of(new ArrayList<>(), new ArrayList<>());
        List<Router> routers = IntStream.range(0, 2)
                .mapToObj(number -> {
                    NodeSpec node = lab.plan().nodes().get(number);
                    Router router = new Router(
                            node.router(),
                            (port, frame) ->
                                    sent.get(number).addAll(port == 0 ? List.of(frame.toByteArray()) : List.of()),
                            new RouterObserver() {},
                            new SplittableRandom(1 + number),
                            new Boot(Map.of(), 0, 0, new SegmentPeers(lab.plan().nodes()).of(node)));
                    IntStream.range(0, node.links().size()).forEach(port -> router.setLinkUp(port, true, 0));
                    return router;
                })
                .toList();
        for (int now = 0; now < millis; now++) {
            List<byte[]> arriving = sent.get(1 - now % 2);
            heard.addAll(now % 2 == 0 ? arriving : List.of());
            for (byte[] frame : arriving) {
                routers.get(now % 2).receive(0, Frame.wrap(frame.clone()), now);
            }
            arriving.clear();
            routers.get(now % 2).advance(now);
        }
        return routers.getFirst();
    }
}
