/** Builds the Markov chain of a drawn network by playing out every event in every state, and solves it. */
@NullMarked
package org.queuelab.solve.markov;

import org.jspecify.annotations.NullMarked;
