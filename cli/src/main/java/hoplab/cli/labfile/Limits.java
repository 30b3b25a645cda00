package hoplab.cli.labfile;

/** The bounds of a YAML file, far above real use. Passing one ends the reading at once. */
final class Limits {
    static final int LINE_CHARS = 1 << 20;
    static final int NESTING = 50;
    static final int ALIASES = 10_000;
    static final int VALUES = 500_000;
    static final int EXPANDED_VALUES = 2_000_000;
    static final int NODES = 10_000;
    static final int INTERFACES = 100_000;
    static final int ERRORS = 1_000;

    /** Thrown once the error has been recorded. */
    static final class Passed extends RuntimeException {
        Passed() {
            super(null, null, false, false);
        }
    }

    private Limits() {}
}
