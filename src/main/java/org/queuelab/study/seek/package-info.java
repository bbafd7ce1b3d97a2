/** The search for a parameter's value that meets a target, or costs least. */
@NullMarked
package org.queuelab.study.seek;

import org.jspecify.annotations.NullMarked;
