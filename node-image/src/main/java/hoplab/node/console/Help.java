package hoplab.node.console;

import hoplab.node.api.Columns;
import hoplab.node.config.ProtocolSettings;
import hoplab.node.config.Setting;
import hoplab.router.protocol.ProtocolType;
import hoplab.router.protocol.Protocols;

/** The texts of {@code help}. They fit 80 columns. */
final class Help {
    private Help() {}

    static String commands() {
        Columns commands = new Columns("command", "what it does");
        for (ShowCommand show : ShowCommand.all()) {
            commands.add(show.command(), show.summary());
        }
        commands.add("get [INTERFACE] [OPTION]", "shows settings; `help set` explains them");
        commands.add("set INTERFACE OPTION VALUE", "changes one at once; `all` is every interface");
        commands.add("interface NAME down|up", "breaks or mends this end of a link");
        commands.add("route add PREFIX via HOP", "adds a static route; also metric N, tag N");
        commands.add("route del PREFIX", "removes it");
        commands.add("clear routes|arp|counters", "forgets them; routes are asked for again");
        commands.add("ping [-c COUNT] ADDRESS", "sends echo requests from the router itself");
        commands.add("traceroute ADDRESS", "lists the routers on the way");
        for (ProtocolType protocol : Protocols.ALL) {
            commands.add(
                    "debug " + protocol.name() + " [-c COUNT]",
                    "decodes " + protocol.title() + " messages as they pass, until Ctrl-C");
        }
        return "usage: router [COMMAND]\nWith no command, on a terminal: the console. show and get take --json.\n\n"
                + commands;
    }

    static String options() {
        Columns ofInterface = new Columns("set INTERFACE ...", "meaning");
        for (Setting option : ProtocolSettings.ALL.ofInterface()) {
            ofInterface.add(option.word(), option.summary());
        }
        Columns ofRouter = new Columns("set ...", "meaning");
        for (Setting option : ProtocolSettings.ALL.ofRouter()) {
            ofRouter.add(option.word(), option.summary());
        }
        return ofInterface + "\n" + ofRouter;
    }
}
