/** The geometry of a network's drawing, apart from any toolkit: symbols, links, labels and automatic layout. */
@NullMarked
package org.queuelab.figure.diagram;

import org.jspecify.annotations.NullMarked;
