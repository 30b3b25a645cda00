package hoplab.cli.plan;

import hoplab.Internal;
import hoplab.cli.io.Words;
import hoplab.router.net.Prefix;
import java.util.List;

/** One thing that a check demands of a node's configuration. */
@Internal
public sealed interface Requirement {
    /** Stands for every value that turns a setting on. */
    String ANY = "any";

    /** The interface's whole subnet lies in a block. */
    record AddressIn(Prefix block) implements Requirement {}

    /** The length of the interface's prefix. */
    record Length(Step.Range range) implements Requirement {}

    /** How many static routes the router has, in use or not. */
    record StaticRoutes(Step.Range count) implements Requirement {}

    /** A setting, by the word and the value that {@code get} shows. */
    record SettingIs(String word, String value) implements Requirement {}

    /** The interface's filters or route maps stop a route. */
    record Denies(Prefix prefix, boolean inward) implements Requirement {}

    /** They stop every route whose address is in none of the blocks. The length does not count, since an access list cannot test it. */
    record PermitsOnly(List<Prefix> blocks, boolean inward) implements Requirement {}

    /** As it follows the name of the node or the interface. */
    default String describe() {
        return switch (this) {
            case AddressIn(Prefix block) -> "has an address in " + block;
            case Length(Step.Range range) -> "has a prefix length of " + range;
            case StaticRoutes(Step.Range count) ->
                count.most() == 0
                        ? "has no static route"
                        : "has " + count + " static route" + (count.most() == 1 ? "" : "s");
            case SettingIs(String word, String value) ->
                "has the setting `" + word + (value.equals(ANY) ? "` turned on" : " " + value + "`");
            case PermitsOnly(List<Prefix> blocks, boolean inward) ->
                (inward ? "accepts" : "sends") + " only routes within "
                        + Words.listed(blocks.stream().map(Prefix::toString).toList());
            case Denies(Prefix prefix, boolean inward) ->
                "denies " + prefix + (inward ? " on its way in" : " on its way out");
        };
    }
}
