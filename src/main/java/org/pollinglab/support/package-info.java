/** Small helpers with no knowledge of polling. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.support;

import org.jspecify.annotations.NullMarked;
