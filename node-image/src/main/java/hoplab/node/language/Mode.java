package hoplab.node.language;

/** A mode of configuration. A mode equals only itself, since several protocols have the same prompt. */
public final class Mode {
    public static final Mode GLOBAL = new Mode("config");
    public static final Mode INTERFACE = new Mode("config-if");

    private final String prompt;

    public Mode(String prompt) {
        this.prompt = prompt;
    }

    public String prompt() {
        return prompt;
    }
}
