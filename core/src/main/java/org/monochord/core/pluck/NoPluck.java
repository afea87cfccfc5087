package org.monochord.core.pluck;

import org.apiguardian.api.API;

/** A take holds nothing that a string can be fitted to. The message follows the take's name. */
@API(status = API.Status.INTERNAL)
public final class NoPluck extends Exception {
  private static final long serialVersionUID = 1L;

  private final boolean mishap;

  NoPluck(boolean mishap, String predicate) {
    super(predicate);
    this.mishap = mishap;
  }

  /** Tells a slip while playing, which spoils one take, from a wrong file or a faulty rig. */
  public boolean isMishap() {
    return mishap;
  }
}
