package hoplab.cli.expect;

import hoplab.Internal;
import hoplab.node.api.TableRow;
import java.util.List;

/** The tables that a protocol builds on: connected and static routes, and those of the protocols before it in the list. */
@Internal
public interface OtherRoutes {
    /** Sorted by prefix. */
    List<TableRow> table(int router);

    int distance(int router, TableRow row);

    int tag(int router, TableRow row);
}
