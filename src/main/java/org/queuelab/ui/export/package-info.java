/** The export of charts, drawings and reports. */
@NullMarked
package org.queuelab.ui.export;

import org.jspecify.annotations.NullMarked;
