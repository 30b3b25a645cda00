/**
 * RIP version 2 (RFC 2453; a bare section number in a comment refers to it).
 *
 * <p>{@code RipDatabase} keeps one route for each prefix, dying ones included, and offers the usable ones to the
 * routing table. {@code RipInput} checks packets and feeds the database; {@code RipOutput} decides what to send and
 * when. Routes hold deadlines, and one timer sweeps them. Every change gets a revision number, and each interface
 * remembers the last one that it has announced, so a change is pending until all interfaces have been served.
 */
@NullMarked
package hoplab.router.rip;

import org.jspecify.annotations.NullMarked;
