/** Tables, charts and pages, as text, CSV, JSON, HTML and LaTeX. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.report.render;

import org.jspecify.annotations.NullMarked;
