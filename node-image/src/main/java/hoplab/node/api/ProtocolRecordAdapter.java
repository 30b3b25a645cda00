package hoplab.node.api;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import hoplab.router.InterfaceConfig;
import hoplab.router.ProtocolKey;
import hoplab.router.ProtocolValues;
import hoplab.router.RouterConfig;
import hoplab.router.RouterState;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.protocol.Protocols;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The JSON of a record whose last component is {@link ProtocolValues}. Each protocol's keys stand beside the record's
 * own fields, as stored plans have them.
 */
final class ProtocolRecordAdapter<T> extends TypeAdapter<T> {
    /** Knows the three such records. */
    static final class Factory implements TypeAdapterFactory {
        @Override
        public <A> @Nullable TypeAdapter<A> create(Gson gson, TypeToken<A> token) {
            Class<?> type = token.getRawType();
            if (type != InterfaceConfig.class && type != RouterConfig.class && type != RouterState.class) {
                return null;
            }
            List<ProtocolKey<?>> keys = new ArrayList<>();
            for (ProtocolType protocol : Protocols.ALL) {
                keys.addAll(
                        type == InterfaceConfig.class
                                ? protocol.interfaceKeys()
                                : type == RouterConfig.class ? protocol.routerKeys() : protocol.stateKeys());
            }
            return new ProtocolRecordAdapter<A>(gson, type, keys).nullSafe();
        }
    }

    private final Gson gson;
    private final Class<?> type;
    private final RecordComponent[] components;
    private final int ownCount;
    private final List<ProtocolKey<?>> keys;
    private final List<String> names = new ArrayList<>();
    private final Constructor<?> constructor;

    private ProtocolRecordAdapter(Gson gson, Class<?> type, List<ProtocolKey<?>> keys) {
        this.gson = gson;
        this.type = type;
        this.keys = keys;
        components = type.getRecordComponents();
        ownCount = components.length - 1;
        Class<?>[] parameters = new Class<?>[components.length];
        for (int i = 0; i < components.length; i++) {
            parameters[i] = components[i].getType();
            names.add(components[i].getName());
        }
        names.removeLast();
        for (ProtocolKey<?> key : keys) {
            if (names.contains(key.name())) {
                throw new IllegalStateException(type.getSimpleName() + " has two fields named " + key);
            }
            names.add(key.name());
        }
        try {
            constructor = type.getConstructor(parameters);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void write(JsonWriter out, T value) throws IOException {
        out.beginObject();
        for (int i = 0; i < ownCount; i++) {
            gson.toJson(component(value, i), components[i].getGenericType(), out.name(names.get(i)));
        }
        ProtocolValues values = (ProtocolValues) component(value, ownCount);
        for (ProtocolKey<?> key : keys) {
            // Looking for the adapter of a protocol that does not run would slow every start.
            Object found = values.find(key);
            if (found == null) {
                out.name(key.name()).nullValue();
            } else {
                gson.toJson(found, key.type(), out.name(key.name()));
            }
        }
        out.endObject();
    }

    @Override
    @SuppressWarnings("unchecked") // The constructor is T's own.
    public T read(JsonReader in) throws IOException {
        @Nullable Object[] arguments = new Object[components.length];
        for (int i = 0; i < ownCount; i++) {
            // The 0, false or null of a field that the JSON lacks.
            arguments[i] = Array.get(Array.newInstance(components[i].getType(), 1), 0);
        }
        ProtocolValues values = ProtocolValues.NONE;
        in.beginObject();
        while (in.hasNext()) {
            int field = names.indexOf(in.nextName());
            if (field < 0) {
                in.skipValue();
            } else if (field < ownCount) {
                arguments[field] = gson.fromJson(in, components[field].getGenericType());
            } else {
                values = readInto(values, keys.get(field - ownCount), in);
            }
        }
        in.endObject();
        arguments[ownCount] = values;
        try {
            return (T) constructor.newInstance(arguments);
        } catch (ReflectiveOperationException | IllegalArgumentException e) {
            throw new JsonParseException("this is not a " + type.getSimpleName(), e);
        }
    }

    private <V> ProtocolValues readInto(ProtocolValues values, ProtocolKey<V> key, JsonReader in) throws IOException {
        if (in.peek() == JsonToken.NULL) {
            in.nextNull();
            return values;
        }
        return values.with(key, gson.getAdapter(key.type()).read(in));
    }

    private Object component(T value, int number) {
        try {
            return components[number].getAccessor().invoke(value);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
