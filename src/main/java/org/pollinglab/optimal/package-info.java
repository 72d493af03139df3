/** The optimal dynamic policy, and rules that come near it. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.optimal;

import org.jspecify.annotations.NullMarked;
