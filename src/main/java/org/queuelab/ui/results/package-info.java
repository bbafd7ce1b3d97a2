/** What the window shows of an answer beside the drawing: charts, the table, problems, and the solver with its badge. */
@NullMarked
package org.queuelab.ui.results;

import org.jspecify.annotations.NullMarked;
