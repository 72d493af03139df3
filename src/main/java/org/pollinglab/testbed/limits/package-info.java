/** The exact results that an approximation may or may not keep. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.testbed.limits;

import org.jspecify.annotations.NullMarked;
