/** Tables, charts, pages and workbooks. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.report;

import org.jspecify.annotations.NullMarked;
