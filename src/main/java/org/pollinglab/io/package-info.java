/** Model files and workbooks, in and out. */
@NullMarked
package org.pollinglab.io;

import org.jspecify.annotations.NullMarked;
