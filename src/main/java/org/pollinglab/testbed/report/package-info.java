/** The report on a run. */
@NullMarked
package org.pollinglab.testbed.report;

import org.jspecify.annotations.NullMarked;
