/** Run directories, their files and formats, and shards. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.testbed.storage;

import org.jspecify.annotations.NullMarked;
