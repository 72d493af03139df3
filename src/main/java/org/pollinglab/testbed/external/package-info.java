/** Predictions from outside Java. */
@NullMarked
package org.pollinglab.testbed.external;

import org.jspecify.annotations.NullMarked;
