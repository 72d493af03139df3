/** The server's three decisions: how long to stay, where to go and whom to serve. */
@NullMarked
package org.pollinglab.policy;

import org.jspecify.annotations.NullMarked;
