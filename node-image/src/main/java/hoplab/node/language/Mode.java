package hoplab.node.language;

import org.jspecify.annotations.Nullable;

/** A mode of configuration. A mode equals only itself, since several protocols have the same prompt. */
public final class Mode {
    public static final Mode GLOBAL = new Mode("config");
    public static final Mode INTERFACE = new Mode("config-if");

    private final String prompt;

    private final @Nullable Mode alike;

    public Mode(String prompt) {
        this(prompt, null);
    }

    /** One that also has the commands of another. */
    public Mode(String prompt, @Nullable Mode alike) {
        this.prompt = prompt;
        this.alike = alike;
    }

    boolean has(ConfigCommand command) {
        return equals(command.mode) || command.mode.equals(alike);
    }

    public String prompt() {
        return prompt;
    }
}
