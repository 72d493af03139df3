/** The results for one system. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.report.model;

import org.jspecify.annotations.NullMarked;
