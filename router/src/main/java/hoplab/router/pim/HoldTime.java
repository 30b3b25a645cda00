package hoplab.router.pim;

/** Hold times, as messages carry them. */
final class HoldTime {
    private static final long CENTURY_MILLIS = 100L * 365 * 86_400_000;

    private HoldTime() {}

    static long millis(int seconds) {
        return seconds == PimMessage.FOREVER ? CENTURY_MILLIS : seconds * 1_000L;
    }
}
