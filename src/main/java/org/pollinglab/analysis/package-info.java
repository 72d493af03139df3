/** Closed forms and exact means. Nothing here draws a random number. */
@NullMarked
package org.pollinglab.analysis;

import org.jspecify.annotations.NullMarked;
