/** All of a model's inputs as one grid of cells that can be typed and pasted into. */
@NullMarked
package org.queuelab.model.sheet;

import org.jspecify.annotations.NullMarked;
