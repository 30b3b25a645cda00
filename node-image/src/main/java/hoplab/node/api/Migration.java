package hoplab.node.api;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import hoplab.Internal;
import hoplab.node.protocol.ProtocolSupport;
import hoplab.node.protocol.ProtocolSupports;
import hoplab.router.InterfaceConfig;
import hoplab.router.StaticRoute;
import hoplab.router.ip.Frame;
import hoplab.router.net.Lists;
import hoplab.router.table.Route;
import java.io.IOException;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads the plans that earlier releases have stored, and the reports of their nodes. Formats only gain fields, so each
 * step gives a record the fields that its JSON may lack. Everything that {@link Json} reads passes through it.
 */
@Internal
public final class Migration {
    private final GsonBuilder gson;

    private Migration(GsonBuilder gson) {
        this.gson = gson;
    }

    static void addTo(GsonBuilder gson) {
        Migration migration = new Migration(gson);
        migration.complete(
                InterfaceConfig.class,
                old -> new InterfaceConfig(
                        old.name(),
                        old.address(),
                        old.cost(),
                        old.loopback(),
                        mtu(old.mtu()),
                        old.shutdown(),
                        old.protocols()));
        migration.complete(
                StaticRoute.class,
                old -> old.distance() == 0 ? new StaticRoute(old.prefix(), old.via(), old.metric(), old.tag()) : old);
        migration.complete(
                NodeSpec.Link.class,
                old -> new NodeSpec.Link(old.name(), old.address(), old.segment(), mtu(old.mtu()), old.bare()));
        migration.complete(
                NodeSpec.class,
                old -> new NodeSpec(
                        old.name(),
                        old.links(),
                        old.router(),
                        old.gateway(),
                        requireNonNullElse(old.software(), Software.HOPLAB),
                        Lists.orEmpty(old.hostRoutes()),
                        old.configText()));
        migration.complete(
                Route.class,
                old -> new Route(
                        old.prefix(),
                        old.metric(),
                        old.nextHop(),
                        old.port(),
                        old.type(),
                        Lists.orEmpty(old.equalPaths()),
                        old.tag(),
                        old.asPath()));
        migration.complete(
                NodeReport.class,
                old -> new NodeReport(
                        old.node(),
                        old.busy(),
                        old.linksDown(),
                        old.linksUnplugged(),
                        old.router(),
                        requireNonNullElse(old.kind(), Software.Kind.HOPLAB),
                        old.problem(),
                        old.stopped(),
                        old.tableError(),
                        old.kernel(),
                        old.configured(),
                        old.joins()));
        for (ProtocolSupport protocol : ProtocolSupports.ALL) {
            protocol.migrate(migration);
        }
    }

    /** The step gets the record as it was read, with null or 0 for each field that was missing. */
    public <T> void complete(Class<T> type, UnaryOperator<T> step) {
        storeAs(type, type, UnaryOperator.identity(), step);
    }

    /** For a record whose fields are no longer those of its JSON. */
    public <T, S> void storeAs(Class<T> type, Class<S> stored, Function<T, S> write, Function<S, T> read) {
        gson.registerTypeAdapterFactory(new Step<>(type, stored, write, read));
    }

    private static int mtu(int stored) {
        return stored == 0 ? Frame.MTU : stored;
    }

    private record Step<T, S>(Class<T> type, Class<S> stored, Function<T, S> write, Function<S, T> read)
            implements TypeAdapterFactory {
        @Override
        @SuppressWarnings("unchecked") // The cast is reached only when the token's type is T.
        public <A> @Nullable TypeAdapter<A> create(Gson gson, TypeToken<A> token) {
            return token.getRawType() == type
                    ? (TypeAdapter<A>) adapter(gson.getDelegateAdapter(this, TypeToken.get(stored)))
                    : null;
        }

        private TypeAdapter<T> adapter(TypeAdapter<S> plain) {
            return new TypeAdapter<T>() {
                @Override
                public void write(JsonWriter out, T value) throws IOException {
                    plain.write(out, write.apply(value));
                }

                @Override
                public T read(JsonReader in) throws IOException {
                    return read.apply(plain.read(in));
                }
            }.nullSafe();
        }
    }
}
