/** Run directories, their files and formats, and shards. */
@NullMarked
package org.pollinglab.testbed.storage;

import org.jspecify.annotations.NullMarked;
