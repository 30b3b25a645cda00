package hoplab.node.config;

import hoplab.Internal;
import hoplab.node.language.ConfigFile;
import hoplab.node.language.ConfigSession;
import hoplab.node.language.Hint;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a {@link ConfigRequest}.
 *
 * @param headings those that lead to the mode that the client is in now; null once it has left configuration mode
 * @param prompt that mode's part of the prompt
 */
@Internal
public record ConfigReply(
        @Nullable List<String> headings,
        String prompt,
        String text,
        List<ConfigFile.Finding> findings,
        List<Hint> hints) {
    public static ConfigReply of(String text) {
        return new ConfigReply(null, "", text, List.of(), List.of());
    }

    static ConfigReply after(ConfigSession session, List<ConfigFile.Finding> findings, List<Hint> hints) {
        return new ConfigReply(
                session.hasEnded() ? null : session.headings(), session.mode().prompt(), "", findings, hints);
    }

    public Optional<ConfigFile.Finding> firstError() {
        return findings.stream().filter(ConfigFile.Finding::error).findFirst();
    }
}
