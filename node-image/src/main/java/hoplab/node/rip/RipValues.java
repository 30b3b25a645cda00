package hoplab.node.rip;

import hoplab.node.api.KeyValues;
import hoplab.node.api.Values;
import hoplab.router.rip.Key;
import hoplab.router.rip.RipSettings;
import hoplab.router.rip.SettingsDraft;

/**
 * The values of RIP's settings, which lab files and the console share. Each parser throws
 * {@link IllegalArgumentException} with a message for the user.
 */
public final class RipValues {

    private RipValues() {}

    /** Sets both switches. */
    public static void version(SettingsDraft draft, String text) {
        boolean first = Values.number(text, 1, 2) == 1;
        draft.send = first ? RipSettings.Send.V1 : RipSettings.Send.V2;
        draft.receive = first ? RipSettings.Receive.V1 : RipSettings.Receive.V2;
    }

    /** On for 1, off for 0, or a number. */
    public static int defaultMetric(String text, int infinity) {
        return Values.isOn(text) ? 1 : Values.isOff(text) ? 0 : Values.number(text, 1, infinity - 1);
    }

    /** Its errors never repeat the text. */
    public static String secret(String text, Key.Type type) {
        return KeyValues.secret(text, type.authType(), Key.MAX_SHORT_BYTES);
    }

    /** Refuses settings that contradict each other. */
    public static RipSettings consistent(RipSettings settings) {
        if (!settings.keys().isEmpty()
                && (settings.send() == RipSettings.Send.V1 || settings.receive() == RipSettings.Receive.V1)) {
            throw new IllegalArgumentException("RIP version 1 has no authentication: use version 2, or `auth: off`");
        }
        return settings;
    }
}
