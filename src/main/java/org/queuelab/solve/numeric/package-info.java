/** Numerical methods that several families of solvers share. They know nothing of networks. */
@NullMarked
package org.queuelab.solve.numeric;

import org.jspecify.annotations.NullMarked;
