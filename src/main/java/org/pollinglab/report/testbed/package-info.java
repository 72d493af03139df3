/** The report on a run. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.report.testbed;

import org.jspecify.annotations.NullMarked;
