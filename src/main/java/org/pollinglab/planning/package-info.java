/** Questions about one system: its waits, sweeps, capacity and best design. */
@NullMarked
package org.pollinglab.planning;

import org.jspecify.annotations.NullMarked;
