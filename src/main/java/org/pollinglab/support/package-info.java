/** Small helpers with no knowledge of polling. */
@NullMarked
package org.pollinglab.support;

import org.jspecify.annotations.NullMarked;
