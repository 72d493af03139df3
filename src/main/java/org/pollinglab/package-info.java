/** The errors that every part of the library shares. */
@NullMarked
package org.pollinglab;

import org.jspecify.annotations.NullMarked;
