/** The router as a state machine: its configuration, its inputs and events, and a snapshot of its state. */
@NullMarked
package hoplab.router;

import org.jspecify.annotations.NullMarked;
