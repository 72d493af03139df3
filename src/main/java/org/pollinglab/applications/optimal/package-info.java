/** The optimal dynamic policy, and rules that come near it. */
@NullMarked
package org.pollinglab.applications.optimal;

import org.jspecify.annotations.NullMarked;
