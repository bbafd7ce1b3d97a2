/** The panel that edits what is selected. Forms describe it as rows and touch no control; views show the rows. */
@NullMarked
package org.queuelab.ui.inspector;

import org.jspecify.annotations.NullMarked;
