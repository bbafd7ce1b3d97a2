/** Questions that take more than one solver or more than one solve: the choice of solver, sweeps and curves. */
@NullMarked
package org.queuelab.study;

import org.jspecify.annotations.NullMarked;
