/** Predictions from outside Java. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.testbed.external;

import org.jspecify.annotations.NullMarked;
