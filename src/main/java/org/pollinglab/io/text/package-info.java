/** Documents and tables as people save them. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.io.text;

import org.jspecify.annotations.NullMarked;
