package hoplab.cli.ospf;

import java.util.HashMap;
import java.util.Map;

/** Disjoint sets. Each item starts in a group of its own. */
final class Groups<T> {
    private final Map<T, T> parents = new HashMap<>();

    /** The same item for all in one group. */
    T of(T item) {
        T root = item;
        for (T parent = parents.get(root); parent != null; parent = parents.get(root)) {
            root = parent;
        }
        if (!root.equals(item)) {
            parents.put(item, root);
        }
        return root;
    }

    void join(T first, T second) {
        if (!of(first).equals(of(second))) {
            parents.put(of(second), of(first));
        }
    }
}
