/** The paper's formula, and its rivals. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.analysis.interpolation;

import org.jspecify.annotations.NullMarked;
