package org.monochord.workflow;

import com.fasterxml.jackson.databind.deser.std.StdDelegatingDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.StdDelegatingSerializer;
import com.fasterxml.jackson.databind.util.StdConverter;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.monochord.core.signal.Signal;

/** Writes samples into JSON as the bytes of floats, which is far smaller and faster than digits. */
final class SampleCoding {
  private SampleCoding() {}

  private record Floats(int rateHz, List<float[]> channels) {}

  static SimpleModule module() {
    return new SimpleModule()
        .addSerializer(float[].class, new StdDelegatingSerializer(new ToBytes()))
        .addDeserializer(float[].class, new StdDelegatingDeserializer<>(new FromBytes()))
        .addSerializer(Signal.class, new StdDelegatingSerializer(new ToFloats()))
        .addDeserializer(Signal.class, new StdDelegatingDeserializer<>(new FromFloats()));
  }

  private static final class ToBytes extends StdConverter<float[], byte[]> {
    @Override
    public byte[] convert(float[] samples) {
      ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * samples.length);
      bytes.asFloatBuffer().put(samples);
      return bytes.array();
    }
  }

  private static final class FromBytes extends StdConverter<byte[], float[]> {
    @Override
    public float[] convert(byte[] bytes) {
      float[] samples = new float[bytes.length / Float.BYTES];
      ByteBuffer.wrap(bytes).asFloatBuffer().get(samples);
      return samples;
    }
  }

  private static final class ToFloats extends StdConverter<Signal, Floats> {
    @Override
    public Floats convert(Signal signal) {
      return new Floats(signal.rateHz(), signal.floats());
    }
  }

  private static final class FromFloats extends StdConverter<Floats, Signal> {
    @Override
    public Signal convert(Floats stored) {
      return Signal.of(
          stored.rateHz,
          stored.channels.stream().map(FromFloats::doubles).toArray(double[][]::new));
    }

    private static double[] doubles(float[] samples) {
      double[] wide = new double[samples.length];
      Arrays.setAll(wide, i -> samples[i]);
      return wide;
    }
  }
}
