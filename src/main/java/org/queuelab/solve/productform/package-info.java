/** Exact solvers for networks whose steady state is a product of one factor for each station. */
@NullMarked
package org.queuelab.solve.productform;

import org.jspecify.annotations.NullMarked;
