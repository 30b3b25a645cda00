package hoplab.cli.labfile;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import hoplab.cli.Labs;
import hoplab.cli.io.Installation;
import hoplab.cli.io.TextFiles;
import hoplab.node.api.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

/** Keeps the editors' schema in step with the parser, whose errors list the keys and the words that it takes. */
class SchemaTest {
    private static final String TEXT = TextFiles.read(Installation.file("docs/lab.schema.json"));
    private static final JsonObject ROOT = Json.read(TEXT, JsonObject.class);

    /** For each map of the schema, a lab with ? where its entries go. */
    private static final Map<String, String> PLACES = new HashMap<>(Map.of(
            "", "{routers: {A: }, ?}",
            "rip", "{routers: {A: }, rip: {?}}",
            "rip/timers", "{routers: {A: }, rip: {timers: {?}}}",
            "rip/filter", "{routers: {A: }, rip: {filter: {?}}}",
            "rip/offset", "{routers: {A: }, rip: {offset: {?}}}",
            "router", "{routers: {A: {?}}}",
            "interface", "{routers: {A: [{?}]}}",
            "route", "{routers: {A: {static: [{?}]}}}",
            "host", "{routers: {A: }, hosts: {H: {?}}}",
            "link", "{routers: {A: }, links: [{?}]}"));

    static {
        PLACES.put("exercise", "{routers: {A: }, exercise: {?}}");
        PLACES.put("key", "{routers: {A: }, rip: {auth: {?}}}");
        PLACES.put("ospf", "{routers: {A: }, ospf: {?}}");
        PLACES.put("ospf/timers", "{routers: {A: }, ospf: {timers: {?}}}");
        PLACES.put("ospf/default-originate", "{routers: {A: }, ospf: {default-originate: {?}}}");
        PLACES.put("area", "{routers: {A: }, ospf: {areas: {1: {?}}}}");
        PLACES.put("range", "{routers: {A: }, ospf: {areas: {1: {ranges: [{?}]}}}}");
        PLACES.put("source", "{routers: {A: }, ospf: {redistribute: {static: {?}}}}");
        PLACES.put("bgp", "{routers: {A: }, bgp: {?}}");
        PLACES.put("multicast", "{routers: {A: }, multicast: {?}}");
        PLACES.put("multicast/timers", "{routers: {A: }, multicast: {timers: {?}}}");
        PLACES.put("bgp-timers", "{routers: {A: }, bgp: {timers: {?}}}");
        PLACES.put("relationship", "{routers: {A: }, bgp: {relationships: [{provider: 1, customer: 2, ?}]}}");
        PLACES.put("aggregate", "{routers: {A: {as: 1, bgp: {aggregates: [{prefix: 10.0.0.0/8, ?}]}}}}");
        PLACES.put("neighbour", "{routers: {A: {as: 1, bgp: {neighbours: {B: {?}}}}, B: {as: 2}}, links: [[A, B]]}");
        PLACES.put("rule", "{routers: {A: }, bgp: {import: [{?}]}}");
        PLACES.put("rule/match", "{routers: {A: }, bgp: {import: [{match: {?}}]}}");
        PLACES.put("rule/set", "{routers: {A: }, bgp: {import: [{set: {?}}]}}");
        PLACES.put("step", "{routers: {A: }, scenario: [{?}]}");
        properties("step")
                .keySet()
                .forEach(verb -> PLACES.put("step/" + verb, "{routers: {A: }, scenario: [{" + verb + ": {?}}]}"));
    }

    @Test
    void everyMapHasTheParsersKeysAndEveryChoiceItsWords() {
        PLACES.forEach((place, lab) -> {
            assertThat(listed(lab.replace("?", "zzzzzz: 1")))
                    .as(place)
                    .containsExactlyInAnyOrderElementsOf(properties(place).keySet());
            properties(place).asMap().forEach((key, schema) -> {
                JsonElement choices = schema.getAsJsonObject().get("enum");
                if (choices != null && !key.equals("version")) {
                    assertThat(listed(lab.replace("?", key + ": zzzzzz")))
                            .as(key)
                            .containsExactlyInAnyOrderElementsOf(choices.getAsJsonArray().asList().stream()
                                    .map(JsonElement::getAsString)
                                    .filter(word -> !word.equals("false"))
                                    .toList());
                }
            });
        });
    }

    @Test
    void theBundledLabsPassAndAMisspeltKeyDoesNot() {
        Schema schema =
                SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(TEXT);
        Stream.concat(
                        LabPaths.bundledNames().stream().map(name -> TextFiles.read(LabPaths.bundled(name))),
                        Stream.of(Labs.CAMPUS))
                .forEach(lab -> assertThat(schema.validate(asJson(lab), InputFormat.JSON))
                        .as(lab)
                        .isEmpty());
        assertThat(schema.validate(asJson(Labs.CAMPUS.replace("passive", "pasive")), InputFormat.JSON))
                .isNotEmpty();
    }

    private static String asJson(String yaml) {
        return Json.compact(new Yaml().load(yaml));
    }

    private static List<String> listed(String lab) {
        Pattern list = Pattern.compile("(?:Its keys are|one of|expected(?= type)) ([\\w, -]+?)(?:\\.|, but| here)");
        return Labs.read(lab).diagnostics().stream()
                .flatMap(each -> list.matcher(each.message()).results())
                .findFirst()
                .map(match -> List.of(match.group(1).split(", ", -1)))
                .orElse(List.of());
    }

    private static JsonObject properties(String place) {
        String[] path = place.split("/", -1);
        JsonObject outer = (place.isEmpty()
                        ? ROOT
                        : ROOT.getAsJsonObject("definitions").getAsJsonObject(path[0]))
                .getAsJsonObject("properties");
        return path.length == 1 ? outer : outer.getAsJsonObject(path[1]).getAsJsonObject("properties");
    }
}
