package org.monochord.acquisition.device;

import org.apiguardian.api.API;

/** A part of the rig failed. The message names the cause and the remedy, for the user. */
@API(status = API.Status.INTERNAL)
public final class RigException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public RigException(String message) {
    super(message);
  }

  public RigException(String message, Throwable cause) {
    super(message, cause);
  }
}
