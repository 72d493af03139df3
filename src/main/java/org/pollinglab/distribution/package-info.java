/** Distributions of times, their two-moment fits and their samplers. */
@NullMarked
package org.pollinglab.distribution;

import org.jspecify.annotations.NullMarked;
