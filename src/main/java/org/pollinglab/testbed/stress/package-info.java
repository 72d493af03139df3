/** The search for a method's largest errors. */
@NullMarked
package org.pollinglab.testbed.stress;

import org.jspecify.annotations.NullMarked;
