/** Tables, charts and pages, as text, CSV, JSON, HTML and LaTeX. */
@NullMarked
package org.pollinglab.render;

import org.jspecify.annotations.NullMarked;
