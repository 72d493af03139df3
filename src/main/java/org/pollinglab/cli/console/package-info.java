/** Where a command speaks, and how it shows progress. */
@NullMarked
package org.pollinglab.cli.console;

import org.jspecify.annotations.NullMarked;
