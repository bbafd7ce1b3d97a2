/** What all solvers have in common: their interface, their verdict on a network, and how means follow from tallies. */
@NullMarked
package org.queuelab.solve;

import org.jspecify.annotations.NullMarked;
