package hoplab.cli.docker;

/** No Docker engine answers. The message says where it was looked for. */
public final class NoEngineException extends Exception {
    NoEngineException(String reason) {
        super(reason);
    }
}
