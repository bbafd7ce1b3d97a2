/** The sliders, and the headline figures that they move. */
@NullMarked
package org.queuelab.ui.whatif;

import org.jspecify.annotations.NullMarked;
