/**
 * The approximations that the closed form is compared with. {@link Rivals} has the four of the paper's Tables 5 and 6, and two from other papers.
 */
@NullMarked
package org.pollinglab.analysis.rivals;

import org.jspecify.annotations.NullMarked;
