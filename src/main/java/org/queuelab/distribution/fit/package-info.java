/** Finds the distributions that measured times look like. */
@NullMarked
package org.queuelab.distribution.fit;

import org.jspecify.annotations.NullMarked;
