/** The paper's tables. */
@NullMarked
package org.pollinglab.testbed.paper;

import org.jspecify.annotations.NullMarked;
