/** The bound network: a model with its parameters put in, checked, and held as a graph with its traffic. */
@NullMarked
package org.queuelab.model.network;

import org.jspecify.annotations.NullMarked;
