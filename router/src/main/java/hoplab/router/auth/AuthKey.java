package hoplab.router.auth;

import hoplab.router.net.Labelled;

/**
 * A key without its text, so it is safe to store and to show.
 *
 * @param id 0 for a plain password
 * @param secret the number of its text in the lab; equal texts have equal numbers
 */
public record AuthKey(AuthType type, int id, int secret) {
    /** As in "md5 key 1". */
    @Override
    public String toString() {
        return Labelled.word(type) + (type == AuthType.PLAIN ? "" : " key " + id);
    }
}
