package org.monochord.core.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import org.monochord.core.signal.Signal;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * MATLAB's files: versions 5 to 7 through the MAT File Library, and version 4, which oscilloscopes
 * still write.
 */
final class MatReader {
  private static final int DEEPEST_STRUCT = 4;
  private static final int OLD_HEADER_BYTES = 20;
  private static final String OLD_KINDS = "ffiiuu";
  private static final int[] OLD_BYTES = {8, 4, 4, 2, 2, 1};

  private MatReader() {}

  static Measurement read(Chunks file, Reading reading) throws IOException {
    if (file.size() > 128 && file.text(0, 10).equals("MATLAB 7.3")) {
      throw new BadAudioException(
          "is a MAT file of version 7.3, which is HDF5. Save it again with `save -v7`.");
    }
    Variables variables = new Variables();
    try (Source source =
            Sources.wrap(file.channel().map(FileChannel.MapMode.READ_ONLY, 0, file.size()));
        MatFile mat =
            Mat5.newReader(source)
                .setBufferAllocator(new Bounded())
                .disableSubsystemProcessing()
                .readMat()) {
      for (MatFile.Entry entry : mat.getEntries()) {
        add(entry.getName(), entry.getValue(), variables, 0);
      }
    } catch (BadAudioException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      // The library allocates and recurses as far as a damaged tag says.
      throw BadAudioException.damaged(
          "its variables cannot be read, or hold more than " + Signal.MAX_SAMPLES + " numbers");
    }
    return variables.measurement(reading);
  }

  static Measurement readOld(Chunks file, Reading reading) throws IOException {
    Variables variables = new Variables();
    long position = 0;
    for (int n = 0; position < file.size(); n++) {
      ByteBuffer header = file.read(position, OLD_HEADER_BYTES, ByteOrder.LITTLE_ENDIAN);
      int type = header.getInt();
      int rows = header.getInt();
      int width = header.getInt();
      int imaginary = header.getInt();
      int nameBytes = header.getInt();
      if (n == Chunks.MAX_CHUNKS
          || type < 0
          || type / 10 >= OLD_BYTES.length
          || rows < 0
          || width < 0
          || imaginary != 0
          || nameBytes < 1
          || nameBytes > 256) {
        throw BadAudioException.notAudio("it is no MAT file of real numbers");
      }
      Measurement.requireSize((long) rows * width);
      int bytes = OLD_BYTES[type / 10];
      char kind = OLD_KINDS.charAt(type / 10);
      long body = position + OLD_HEADER_BYTES + nameBytes;
      position = body + (long) rows * width * bytes;
      if (position > file.size()) {
        throw BadAudioException.cutShort("it holds less than its header promises");
      }
      ByteBuffer data = file.read(body, rows * width * bytes, ByteOrder.LITTLE_ENDIAN);
      if (type % 10 == 0) {
        variables.add(
            file.text(body - nameBytes, nameBytes - 1),
            rows,
            width,
            kind != 'f',
            (row, column) -> NumpyReader.element(data, column * rows + row, kind, bytes));
      }
    }
    return variables.measurement(reading);
  }

  private static void add(String name, Array value, Variables variables, int depth)
      throws BadAudioException {
    if (value instanceof Matrix matrix
        && !(value instanceof Sparse)
        && !matrix.isComplex()
        && !matrix.isLogical()
        && matrix.getNumDimensions() == 2) {
      variables.add(
          name,
          matrix.getNumRows(),
          matrix.getNumCols(),
          matrix.getType() != MatlabType.Double && matrix.getType() != MatlabType.Single,
          matrix::getDouble);
    } else if (value instanceof Struct struct
        && struct.getNumElements() == 1
        && depth < DEEPEST_STRUCT) {
      for (String field : struct.getFieldNames()) {
        add(field, struct.get(field), variables, depth + 1);
      }
    }
  }

  /** Gives out no more memory than the largest allowed array needs. */
  private static final class Bounded implements BufferAllocator {
    private long left = (long) Signal.MAX_SAMPLES * Double.BYTES;

    @Override
    public ByteBuffer allocate(int bytes) {
      left -= bytes;
      if (left < 0) {
        throw new IllegalArgumentException("Too large");
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
