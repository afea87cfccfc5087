/** The rig editor, and the live meters that it shares with the recorder. */
@NullMarked
package org.monochord.viewer.window.rig;

import org.jspecify.annotations.NullMarked;
