/**
 * RIP versions 1 and 2 (RFC 2453; a bare section number in a comment refers to it), with RFC 4822's authentication.
 *
 * <p>{@code RipDatabase} keeps one route for each prefix, dying ones included, and offers the usable ones to the
 * routing table. {@code RipInput} checks messages and hands their entries to {@code RouteSelection}; {@code Advertiser}
 * decides what an update says, and {@code UpdateScheduler} when. Routes hold deadlines, and one timer in {@code
 * RouteLifetimes} sweeps them. Every change gets a revision number, and each interface remembers the last one that it
 * has announced, so a change is pending until all interfaces have been served.
 */
@NullMarked
package hoplab.router.rip;

import org.jspecify.annotations.NullMarked;
