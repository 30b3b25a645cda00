/** IPv4 addresses and prefixes, and a map keyed by prefix. */
@NullMarked
package hoplab.router.net;

import org.jspecify.annotations.NullMarked;
