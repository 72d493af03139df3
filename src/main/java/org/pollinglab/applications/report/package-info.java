/** The results for one system. */
@NullMarked
package org.pollinglab.applications.report;

import org.jspecify.annotations.NullMarked;
