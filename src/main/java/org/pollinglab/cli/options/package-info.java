/** The options that commands share. */
@NullMarked
package org.pollinglab.cli.options;

import org.jspecify.annotations.NullMarked;
