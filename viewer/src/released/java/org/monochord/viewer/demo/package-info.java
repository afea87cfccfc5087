/** Forwarders to classes that are now in the workflow module. */
@NullMarked
package org.monochord.viewer.demo;

import org.jspecify.annotations.NullMarked;
