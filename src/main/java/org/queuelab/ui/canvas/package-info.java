/** The drawing: its symbols, the palette, and one class for each mouse gesture. */
@NullMarked
package org.queuelab.ui.canvas;

import org.jspecify.annotations.NullMarked;
