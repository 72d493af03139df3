/** The search for a method's largest errors. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.testbed.stress;

import org.jspecify.annotations.NullMarked;
