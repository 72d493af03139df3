/** The paper's tables. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.testbed.paper;

import org.jspecify.annotations.NullMarked;
