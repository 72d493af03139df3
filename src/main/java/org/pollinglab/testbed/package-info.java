/** Runs: their setup, and the truth of each case. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.testbed;

import org.jspecify.annotations.NullMarked;
