/** Small pieces that several parts of the window use. */
@NullMarked
package org.queuelab.ui.widget;

import org.jspecify.annotations.NullMarked;
