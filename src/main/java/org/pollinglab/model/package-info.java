/** A polling system as an immutable, validated value. */
@NullMarked
package org.pollinglab.model;

import org.jspecify.annotations.NullMarked;
