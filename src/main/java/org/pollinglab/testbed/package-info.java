/** Plans, the runner, stored runs and error statistics. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.testbed;

import org.jspecify.annotations.NullMarked;
