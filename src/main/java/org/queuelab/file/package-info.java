/** Model files in and out, and results as JSON and CSV. */
@NullMarked
package org.queuelab.file;

import org.jspecify.annotations.NullMarked;
