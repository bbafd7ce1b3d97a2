/** The table of all inputs. */
@NullMarked
package org.queuelab.ui.inputs;

import org.jspecify.annotations.NullMarked;
