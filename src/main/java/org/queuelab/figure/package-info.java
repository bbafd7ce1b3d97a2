/** Charts, drawn by JFreeChart, and their export. */
@NullMarked
package org.queuelab.figure;

import org.jspecify.annotations.NullMarked;
