/** Where a command speaks, and how it shows progress. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.cli.console;

import org.jspecify.annotations.NullMarked;
