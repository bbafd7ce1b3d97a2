/** Approximations for networks that have no exact answer, or whose exact answer would take too long. */
@NullMarked
package org.queuelab.solve.approximate;

import org.jspecify.annotations.NullMarked;
