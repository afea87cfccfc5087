/** What every view works with: the open files, the jobs and the messages. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.monochord.viewer.window.desk;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
