package hoplab.node.api;

import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import hoplab.Internal;
import hoplab.router.net.Ipv4Address;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Next hops as tables write them, in text and in JSON. A route that discards packets has the word {@code discard}. */
@Internal
public final class NextHops extends TypeAdapter<List<Ipv4Address>> {
    public static final String DISCARD = "discard";

    public static String text(Ipv4Address hop) {
        return hop.equals(Ipv4Address.UNSPECIFIED) ? DISCARD : hop.toString();
    }

    /** Throws {@link IllegalArgumentException} with a message for the user. */
    public static Ipv4Address parse(String text) {
        return text.equalsIgnoreCase(DISCARD) ? Ipv4Address.UNSPECIFIED : Ipv4Address.parse(text);
    }

    @Override
    public void write(JsonWriter out, List<Ipv4Address> hops) throws IOException {
        out.beginArray();
        for (Ipv4Address hop : hops) {
            out.value(text(hop));
        }
        out.endArray();
    }

    @Override
    public List<Ipv4Address> read(JsonReader in) throws IOException {
        List<Ipv4Address> hops = new ArrayList<>(1);
        in.beginArray();
        while (in.hasNext()) {
            hops.add(parse(in.nextString()));
        }
        in.endArray();
        return hops;
    }
}
