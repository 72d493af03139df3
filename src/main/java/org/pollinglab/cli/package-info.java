/** One class per command; the only code that prints or exits. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.cli;

import org.jspecify.annotations.NullMarked;
