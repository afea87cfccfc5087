package org.monochord.viewer.window;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Line;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.spi.MixerProvider;

/** A sound card that plays in real time into a list. It is absent until it is plugged in. */
public final class CapturedSound extends MixerProvider {
  private static final Mixer.Info INFO = new Mixer.Info("Captured", "", "", "") {};
  private static final List<Short> LEFT = Collections.synchronizedList(new ArrayList<>());
  private static volatile boolean plugged;

  static void unplug() {
    plugged = false;
    LEFT.clear();
  }

  static void plugIn() {
    plugged = true;
  }

  /** The left channel of the line that was last opened. */
  static List<Short> heard() {
    return List.copyOf(LEFT);
  }

  @Override
  public Mixer.Info[] getMixerInfo() {
    return plugged ? new Mixer.Info[] {INFO} : new Mixer.Info[0];
  }

  @Override
  public Mixer getMixer(Mixer.Info info) {
    if (!plugged) {
      throw new IllegalArgumentException("No such mixer");
    }
    return proxy(
        Mixer.class,
        (self, method, args) ->
            switch (method.getName()) {
              case "isLineSupported" ->
                  ((Line.Info) args[0]).getLineClass() == SourceDataLine.class;
              case "getLine" -> line();
              case "getMixerInfo" -> INFO;
              case "getMaxLines" -> AudioSystem.NOT_SPECIFIED;
              default -> method.getReturnType() == Line.Info[].class ? new Line.Info[0] : null;
            });
  }

  private static SourceDataLine line() {
    AtomicReference<AudioFormat> format = new AtomicReference<>();
    return proxy(
        SourceDataLine.class,
        (self, method, args) ->
            switch (method.getName()) {
              case "open" -> {
                format.set((AudioFormat) args[0]);
                LEFT.clear();
                yield null;
              }
              case "write" -> write(format.get(), (byte[]) args[0], (int) args[2]);
              case "getLongFramePosition" -> (long) LEFT.size();
              case "getFormat" -> format.get();
              case "getBufferSize" -> 8192;
              case "available" -> 0;
              default -> method.getReturnType() == boolean.class ? true : null;
            });
  }

  private static int write(AudioFormat format, byte[] bytes, int count) {
    ByteBuffer samples = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < count; at += format.getFrameSize()) {
      LEFT.add(samples.getShort(at + format.getSampleSizeInBits() / 8 - 2));
    }
    LockSupport.parkNanos((long) (1e9 * count / format.getFrameSize() / format.getFrameRate()));
    return count;
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(
            CapturedSound.class.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
