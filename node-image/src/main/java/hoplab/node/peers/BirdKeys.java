package hoplab.node.peers;

import hoplab.Internal;
import hoplab.node.api.Secrets;
import hoplab.node.api.Values;
import hoplab.node.language.KeyTexts;
import hoplab.router.auth.AuthKey;
import hoplab.router.auth.AuthType;
import java.util.ArrayList;
import java.util.List;

/** Keys in BIRD's language, for any protocol. */
@Internal
public final class BirdKeys {
    private static final int SHA2_LONG_BLOCK_BYTES = 128;
    private static final int SHA_BLOCK_BYTES = 64;

    private BirdKeys() {}

    /** The lines of an interface, without their semicolons. Only the first key is sent. */
    public static List<String> lines(List<AuthKey> keys, Secrets secrets, String plainWord) {
        List<String> lines = new ArrayList<>();
        for (AuthKey key : keys) {
            boolean first = lines.isEmpty();
            if (first) {
                lines.add("authentication " + (key.type() == AuthType.PLAIN ? plainWord : "cryptographic"));
            }
            String algorithm = key.type() == AuthType.MD5
                    ? "keyed md5"
                    : Values.word(key.type()).replace('-', ' ');
            String details = " { id %d; algorithm %s;%s }"
                    .formatted(key.id(), algorithm, first ? "" : " generate to \"2000-01-01 00:00:00\";");
            lines.add("password \"" + KeyTexts.in(secrets.texts()).textOf(key.secret()) + "\""
                    + (key.type() == AuthType.PLAIN ? "" : details));
        }
        return lines;
    }

    /** The RFCs hash a key that is longer than the digest; BIRD only one that is longer than a block. */
    public static boolean departsFromRfc(AuthType type, String secret) {
        int block = type.digestBytes() > AuthType.HMAC_SHA256.digestBytes() ? SHA2_LONG_BLOCK_BYTES : SHA_BLOCK_BYTES;
        return type.isHmac() && secret.length() > type.digestBytes() && secret.length() <= block;
    }
}
