/**
 * Linux system calls through {@code java.lang.foreign}: packet sockets, TUN, netlink and epoll. The layouts are those
 * of 64-bit Linux on x86 and ARM.
 */
@NullMarked
package hoplab.node.linux;

import org.jspecify.annotations.NullMarked;
