/** Forwarders to classes that are now in the workflow module. */
@NullMarked
package org.monochord.viewer.export;

import org.jspecify.annotations.NullMarked;
