/** The options that commands share. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.cli.options;

import org.jspecify.annotations.NullMarked;
