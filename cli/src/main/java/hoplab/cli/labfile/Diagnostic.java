package hoplab.cli.labfile;

/** An error or a warning at a place in a lab file. Lines and columns count from 1. */
public record Diagnostic(String file, int line, int column, boolean error, String message) {
    @Override
    public String toString() {
        return file + ":" + line + ":" + column + ": " + (error ? "error" : "warning") + ": " + message;
    }
}
