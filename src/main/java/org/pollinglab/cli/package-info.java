/** One class per command; the only code that prints or exits. */
@NullMarked
package org.pollinglab.cli;

import org.jspecify.annotations.NullMarked;
