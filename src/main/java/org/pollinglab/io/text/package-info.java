/** Documents and tables as people save them. */
@NullMarked
package org.pollinglab.io.text;

import org.jspecify.annotations.NullMarked;
