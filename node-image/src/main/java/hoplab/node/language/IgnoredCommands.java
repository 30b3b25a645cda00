package hoplab.node.language;

import java.util.List;

/** Lines that other routers' configurations have, and that make no difference in a lab. */
public final class IgnoredCommands {
    /** As it is printed. */
    public static final String NO_FORWARDING = "no ip forwarding";

    private static final Mode TERMINAL = new Mode("config-line");

    static final List<ConfigCommand> COMMANDS = List.of(
            ConfigCommand.ignored(Mode.GLOBAL, "[no] {log|logging|password|service|debug|username|domainname} [LINE]"),
            ConfigCommand.ignored(
                    Mode.GLOBAL, "{banner|license|spanning-tree|no cdp|no aaa|no ip http|ip flow-export} LINE"),
            ConfigCommand.ignored(Mode.GLOBAL, "[no] enable {password|secret} [LINE]"),
            ConfigCommand.ignored(
                    Mode.GLOBAL,
                    "{hostname LINE|frr {version|defaults} LINE|version RELEASE|boot-start-marker|boot-end-marker}"),
            ConfigCommand.ignored(
                    Mode.GLOBAL,
                    "{ip {forwarding|routing|classless}|[no] ip {cef|domain-lookup|domain lookup}|no ipv6 {forwarding|cef}}"),
            ConfigCommand.ignored(Mode.GLOBAL, "line {vty|console|aux} [LINE]")
                    .opening(TERMINAL)
                    .does((line, session) -> session.skip(line)),
            ConfigCommand.ignored(TERMINAL, "[no] {login|password|logging|exec-timeout|transport} [LINE]"),
            ConfigCommand.ignored(Mode.INTERFACE, "{link-detect|[no] {duplex|speed|bandwidth|clock rate} [LINE]}"),
            new ConfigCommand(Mode.GLOBAL, "no ip {forwarding|routing}", "")
                    .withoutNo()
                    .does((_, _) -> {
                        throw new CommandException(
                                "Hoplab's routers always forward packets. For a node that does not, use a host.",
                                0,
                                NO_FORWARDING);
                    }));

    private IgnoredCommands() {}
}
