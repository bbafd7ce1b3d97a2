/** The classical formulas for one queue at a time. */
@NullMarked
package org.queuelab.solve.formula;

import org.jspecify.annotations.NullMarked;
