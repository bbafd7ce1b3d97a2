/** The window: how it starts, its frame, its menus and its files. */
@NullMarked
package org.queuelab.ui;

import org.jspecify.annotations.NullMarked;
