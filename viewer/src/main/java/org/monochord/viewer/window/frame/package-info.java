/** The frame of the window, its menus and its first view. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.viewer.window.frame;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
