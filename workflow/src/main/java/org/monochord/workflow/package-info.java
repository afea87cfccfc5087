/** The lab's steps, which the command line, the window and a lab's own programs call. */
@NullMarked
package org.monochord.workflow;

import org.jspecify.annotations.NullMarked;
