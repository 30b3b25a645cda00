package hoplab.node.api;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import hoplab.Internal;
import hoplab.router.net.AsPath;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import hoplab.router.protocol.Protocols;
import hoplab.router.table.RouteType;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Records to JSON and back, with addresses and prefixes as the strings that people write. */
public final class Json {
    private static final Gson GSON = create();

    private Json() {}

    public static String compact(@Nullable Object value) {
        return GSON.toJson(value);
    }

    /** Compact, and safe in the environment of a process whose locale knows only ASCII. */
    public static String ascii(Object value) {
        StringBuilder text = new StringBuilder();
        for (char each : compact(value).toCharArray()) {
            text.append(
                    each < 0x80 ? String.valueOf(each) : "\\u" + HexFormat.of().toHexDigits(each));
        }
        return text.toString();
    }

    public static String pretty(Object value) {
        return GSON.newBuilder().setPrettyPrinting().create().toJson(value);
    }

    /** For a value whose text is too large to hold. */
    @Internal
    public static void pretty(Object value, Writer out) {
        GSON.newBuilder().setPrettyPrinting().create().toJson(value, out);
    }

    /** With no {@code <}, so that it can stand in a web page. */
    @Internal
    public static void forPage(Object value, Writer out) {
        GSON.toJson(value, new FilterWriter(out) {
            @Override
            public void write(String text, int start, int length) throws IOException {
                this.out.write(text.substring(start, start + length).replace("<", "\\u003c"));
            }
        });
    }

    /** Throws {@link IllegalArgumentException} if the text is not JSON of that type. */
    public static <T> T read(String json, Class<T> type) {
        try {
            T value = GSON.fromJson(json, type);
            if (value == null) {
                throw new IllegalArgumentException("the JSON is empty");
            }
            return value;
        } catch (JsonParseException e) {
            throw new IllegalArgumentException("bad JSON: " + e.getMessage(), e);
        }
    }

    /** Reads an object whose values are all of one type. */
    public static <T> Map<String, T> readMap(String json, Class<T> valueType) {
        Map<String, T> values = new LinkedHashMap<>();
        read(json, JsonObject.class).asMap().forEach((key, value) -> values.put(key, GSON.fromJson(value, valueType)));
        return values;
    }

    private static Gson create() {
        GsonBuilder gson = new GsonBuilder()
                .serializeNulls()
                .disableHtmlEscaping()
                .setFieldNamingStrategy(field -> field.getType() == RouteType.class ? "source" : field.getName())
                .registerTypeAdapter(Ipv4Address.class, asText(Ipv4Address::parse, Object::toString))
                .registerTypeAdapter(Prefix.class, asText(Prefix::parse, Object::toString))
                .registerTypeAdapter(InterfaceAddress.class, asText(InterfaceAddress::parse, Object::toString))
                .registerTypeAdapter(RouteType.class, routeTypes())
                .registerTypeAdapter(AsPath.class, asPaths())
                .registerTypeAdapterFactory(new ProtocolRecordAdapter.Factory());
        Migration.addTo(gson);
        return gson.create();
    }

    /** As text. A route with no AS path has no such field. */
    private static TypeAdapter<AsPath> asPaths() {
        TypeAdapter<AsPath> text = asText(AsPath::parse, Object::toString);
        return new TypeAdapter<AsPath>() {
            @Override
            public void write(JsonWriter out, @Nullable AsPath value) throws IOException {
                boolean usual = out.getSerializeNulls();
                out.setSerializeNulls(false);
                out.value(value == null ? null : value.toString());
                out.setSerializeNulls(usual);
            }

            @Override
            public AsPath read(JsonReader in) throws IOException {
                return text.read(in);
            }
        };
    }

    /** As in STATIC, or STATIC/200 for a route whose distance is not the usual one. */
    private static TypeAdapter<RouteType> routeTypes() {
        Map<String, RouteType> usual = new HashMap<>();
        for (RouteType type : Protocols.routeTypes()) {
            usual.put(type.label().toUpperCase(Locale.ROOT), type);
        }
        return asText(
                text -> {
                    RouteType known = usual.get(text);
                    if (known != null) {
                        return known;
                    }
                    String[] parts = text.toLowerCase(Locale.ROOT).split("/", 2);
                    return parts.length == 1
                            ? RouteType.unknown(parts[0])
                            : new RouteType(parts[0], Integer.parseInt(parts[1]));
                },
                type -> {
                    String word = type.label().toUpperCase(Locale.ROOT);
                    RouteType known = usual.get(word);
                    return known != null && known.distance() == type.distance() ? word : word + "/" + type.distance();
                });
    }

    private static <T> TypeAdapter<T> asText(Function<String, T> parser, Function<T, String> printer) {
        return new TypeAdapter<T>() {
            @Override
            public void write(JsonWriter out, T value) throws IOException {
                out.value(printer.apply(value));
            }

            @Override
            public T read(JsonReader in) throws IOException {
                return parser.apply(in.nextString());
            }
        }.nullSafe();
    }
}
