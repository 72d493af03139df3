/** The exact results that an approximation may or may not keep. */
@NullMarked
package org.pollinglab.testbed.limits;

import org.jspecify.annotations.NullMarked;
