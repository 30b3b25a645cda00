package hoplab.node.console;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hoplab.node.api.Columns;
import hoplab.node.api.Json;
import hoplab.node.api.NodeReport;
import hoplab.node.config.ConfigEditor;
import hoplab.node.config.ProtocolSettings;
import hoplab.node.config.Setting;
import hoplab.router.InterfaceConfig;
import hoplab.router.RouterState;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** {@code get}: the settings of the router and of its interfaces, or some of them. */
record SettingsPage(String router, Map<String, String> options, Map<String, Map<String, String>> interfaces) {
    static SettingsPage of(NodeReport report, List<String> words) {
        RouterState state = requireNonNull(report.router());
        Map<String, String> options = new LinkedHashMap<>();
        for (Setting.OfRouter option : ProtocolSettings.ALL.ofRouter()) {
            if (words.isEmpty() ? option.appliesTo(state.protocols()) : words.equals(List.of(option.word()))) {
                options.put(option.word(), option.get(state.protocols()));
            }
        }
        if (words.size() > 2) {
            throw new IllegalArgumentException("write it as `get [INTERFACE] [OPTION]`");
        }
        List<InterfaceConfig> chosen = state.ports().stream()
                .map(RouterState.PortState::config)
                .filter(link -> !link.isVacant())
                .toList();
        if (!words.isEmpty() && !words.getFirst().equals(ConfigEditor.ALL)) {
            chosen = options.isEmpty() ? List.of(ConfigEditor.named(chosen, words.getFirst())) : List.of();
        }
        ProtocolSettings all = ProtocolSettings.ALL;
        Map<String, Map<String, String>> interfaces = new LinkedHashMap<>();
        for (InterfaceConfig link : chosen) {
            Map<String, String> values = new LinkedHashMap<>();
            for (Setting.OfInterface option :
                    words.size() == 2 ? List.of(all.ofInterface(words.get(1))) : all.ofInterface()) {
                values.put(option.word(), requireNonNullElse(option.get(link), "-"));
            }
            interfaces.put(link.name(), values);
        }
        return new SettingsPage(report.node(), options, interfaces);
    }

    /** A single value stands alone, for scripts. */
    String render(boolean json) {
        if (json) {
            return Json.pretty(this) + "\n";
        }
        List<String> values = new ArrayList<>(options.values());
        interfaces.values().forEach(each -> values.addAll(each.values()));
        if (values.size() == 1) {
            return values.getFirst() + "\n";
        }
        Columns table = new Columns(
                Stream.concat(Stream.of("option"), interfaces.keySet().stream()).toArray(String[]::new));
        for (String option :
                interfaces.values().stream().findFirst().orElse(Map.of()).keySet()) {
            table.add(Stream.concat(
                            Stream.of(option), interfaces.values().stream().map(each -> each.get(option)))
                    .toArray());
        }
        Columns own = new Columns("option", "router");
        options.forEach((option, value) -> own.add(option, value));
        return table + (options.isEmpty() ? "" : "\n" + own);
    }
}
