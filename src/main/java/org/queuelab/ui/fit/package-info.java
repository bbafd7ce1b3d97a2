/** The dialog that fits a distribution to data. */
@NullMarked
package org.queuelab.ui.fit;

import org.jspecify.annotations.NullMarked;
