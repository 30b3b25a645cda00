package hoplab.node.api;
import hoplab.Internal;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import hoplab.router.net.InterfaceAddress;
import hoplab.router.net.Ipv4Address;
import hoplab.router.net.Prefix;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Records to JSON and back, with addresses and prefixes as the strings that people write. */
public final class Json {
    private static final Gson GSON = new GsonBuilder()
            .serializeNulls()
            .disableHtmlEscaping()
            .registerTypeAdapter(Ipv4Address.class, asText(Ipv4Address::parse))
            .registerTypeAdapter(Prefix.class, asText(Prefix::parse))
            .registerTypeAdapter(InterfaceAddress.class, asText(InterfaceAddress::parse))
            .create();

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

    private static <T> TypeAdapter<T> asText(Function<String, T> parser) {
        return new TypeAdapter<T>() {
            @Override
            public void write(JsonWriter out, T value) throws IOException {
                out.value(value.toString());
            }

            @Override
            public T read(JsonReader in) throws IOException {
                return parser.apply(in.nextString());
            }
        }.nullSafe();
    }
}
