/** The manual, shown in a window of its own. */
@NullMarked
package org.queuelab.ui.manual;

import org.jspecify.annotations.NullMarked;
