/** Communication nets, solved with each channel as a queue of its own. */
@NullMarked
package org.queuelab.solve.net;

import org.jspecify.annotations.NullMarked;
