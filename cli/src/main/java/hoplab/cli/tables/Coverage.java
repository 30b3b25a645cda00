package hoplab.cli.tables;

import hoplab.Internal;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.Protocols;
import hoplab.router.table.RouteType;
import java.util.Collections;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a table speaks for.
 *
 * @param pasted whether it is another router's output, where several next hops are all in use and not alternatives
 * @param sources it lists every route of these; of the others, some or none
 * @param optional routes that the other router has from outside its configuration, such as its way to the Internet
 */
@Internal
public record Coverage(boolean pasted, Set<String> sources, Set<Prefix> optional) {
    static final Set<String> ALL_SOURCES =
            Protocols.routeTypes().stream().map(RouteType::label).collect(Collectors.toUnmodifiableSet());

    public static final Coverage WHOLE = new Coverage(false, ALL_SOURCES, Set.of());

    /** Whether a route of this source would be in the table. A row that names none might be any. */
    public boolean lists(@Nullable String source) {
        return source == null || !Collections.disjoint(sources, ExpectedRow.sourcesOf(source));
    }
}
