/** The discrete-event simulator. Its event loop works on primitive arrays and allocates nothing. */
@NullMarked
package org.queuelab.solve.simulation;

import org.jspecify.annotations.NullMarked;
