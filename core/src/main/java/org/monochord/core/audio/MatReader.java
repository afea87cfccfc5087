package org.monochord.core.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.monochord.core.signal.Signal;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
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
  private static final int HEADER_BYTES = 128;
  private static final int COMPRESSED = 15;
  private static final long MOST_BYTES = (long) Signal.MAX_SAMPLES * Double.BYTES;
  private static final int OLD_HEADER_BYTES = 20;
  private static final String OLD_KINDS = "ffiiuu";
  private static final int[] OLD_BYTES = {8, 4, 4, 2, 2, 1};

  private MatReader() {}

  static Measurement read(Chunks file, Reading reading) throws IOException {
    Measurement.requireSize(file.size() / (2 * Double.BYTES));
    ByteBuffer bytes = file.channel().map(FileChannel.MapMode.READ_ONLY, 0, file.size());
    requireWhole(bytes.duplicate());
    Workspace workspace = new Workspace();
    try (Source source = Sources.wrap(bytes);
        MatFile mat =
            Mat5.newReader(source)
                .setBufferAllocator(new Bounded())
                .disableSubsystemProcessing()
                .readMat()) {
      for (MatFile.Entry entry : mat.getEntries()) {
        add(entry.getName(), entry.getValue(), workspace, 0);
      }
      return workspace.measurement(reading);
    } catch (BadAudioException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      // The library allocates and recurses as far as a damaged tag says.
      throw BadAudioException.damaged(
          "its variables cannot be read, or hold more numbers than there is room for");
    }
  }

  static Measurement readOld(Chunks file, Reading reading) throws IOException {
    Workspace workspace = new Workspace();
    long position = 0;
    while (position < file.size()) {
      ByteBuffer header = file.read(position, OLD_HEADER_BYTES, ByteOrder.BIG_ENDIAN);
      // The thousands of the first number are 1 in a big-endian file, and 0 in the other kind.
      ByteOrder order =
          header.getInt(0) / 1000 == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      int code = header.order(order).getInt() - (order.equals(ByteOrder.BIG_ENDIAN) ? 1000 : 0);
      int[] shape = {header.getInt(), header.getInt()};
      int imaginary = header.getInt();
      int nameBytes = header.getInt();
      if (code < 0
          || code / 10 >= OLD_BYTES.length
          || shape[0] < 0
          || shape[1] < 0
          || imaginary >>> 1 != 0
          || nameBytes < 1
          || nameBytes > 256) {
        throw BadAudioException.notAudio("it is no MAT file");
      }
      Measurement.requireSize((long) shape[0] * shape[1]);
      NumberType type = new NumberType(OLD_KINDS.charAt(code / 10), OLD_BYTES[code / 10]);
      int bytes = shape[0] * shape[1] * type.bytes();
      long body = position + OLD_HEADER_BYTES + nameBytes;
      position = body + (long) bytes * (1 + imaginary);
      if (position > file.size()) {
        throw BadAudioException.cutShort("it holds less than its header promises");
      }
      String name = file.text(body - nameBytes, nameBytes - 1);
      Variable.Elements elements =
          () -> {
            ByteBuffer data = file.read(body, bytes, order);
            return at -> type.read(data, at * type.bytes());
          };
      if (code % 10 == 0 && imaginary == 0) {
        workspace.add(variable(name, shape, type, elements));
      } else if (code % 10 == 1) {
        workspace.addText(variable(name, shape, type, elements));
      } else {
        workspace.addOther(name, "complex or sparse");
      }
    }
    return workspace.measurement(reading);
  }

  static Variable variable(String name, int[] shape, NumberType type, Variable.Elements elements) {
    return new Variable(
        name, Variable.axesOf(shape, true), type, Variable.Notation.MATLAB, elements);
  }

  /** The library stops unpacking a variable before its checksum, and so passes damage on. */
  private static void requireWhole(ByteBuffer file) throws BadAudioException {
    file.order(file.get(HEADER_BYTES - 2) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    byte[] scratch = new byte[1 << 16];
    long unpacked = 0;
    for (int at = HEADER_BYTES; at + 8 <= file.limit(); at += 8 + file.getInt(at + 4)) {
      int length = file.getInt(at + 4);
      if (length < 0 || length > file.limit() - at - 8) {
        throw BadAudioException.cutShort("it ends inside a variable");
      }
      if (file.getInt(at) != COMPRESSED) {
        continue;
      }
      Inflater inflater = new Inflater();
      try {
        inflater.setInput(file.slice(at + 8, length));
        while (!inflater.finished()) {
          int more = inflater.inflate(scratch);
          if (more == 0 && !inflater.finished()) {
            throw new DataFormatException();
          }
          unpacked += more;
          Measurement.requireSize(unpacked / Double.BYTES - (1 << 16));
        }
      } catch (DataFormatException e) {
        throw BadAudioException.damaged("a compressed variable fails its checksum");
      } finally {
        inflater.end();
      }
    }
  }

  private static void add(String name, Array value, Workspace workspace, int depth)
      throws IOException {
    int count = value.getNumElements();
    boolean opened = depth < Workspace.DEEPEST && count > 0 && count <= Measurer.MAX_CHANNELS;
    if (value instanceof Matrix matrix
        && !(value instanceof Sparse)
        && !matrix.isComplex()
        && !matrix.isLogical()) {
      workspace.add(
          variable(name, matrix.getDimensions(), typeOf(matrix), () -> matrix::getDouble));
    } else if (value instanceof Char text) {
      workspace.addText(
          variable(name, text.getDimensions(), NumberType.DOUBLE, () -> text::getChar));
    } else if (value instanceof Struct struct && opened) {
      for (int k = 0; k < count; k++) {
        for (String field : struct.getFieldNames()) {
          add(
              name + (count > 1 ? "(" + (k + 1) + ")." : ".") + field,
              struct.get(field, k),
              workspace,
              depth + 1);
        }
      }
    } else if (value instanceof Cell cell && opened) {
      for (int k = 0; k < count; k++) {
        add(name + "{" + (k + 1) + "}", cell.get(k), workspace, depth + 1);
      }
    } else if (!name.isEmpty()) {
      workspace.addOther(
          name,
          value instanceof Matrix
              ? "complex, logical or sparse"
              : value instanceof Cell || value instanceof Struct
                  ? "empty, too large or too deep"
                  : "an object, such as a table");
    }
  }

  private static NumberType typeOf(Matrix matrix) {
    String type = matrix.getType().name();
    return type.contains("Int")
        ? new NumberType(
            type.startsWith("U") ? 'u' : 'i',
            Integer.parseInt(type.replaceAll("\\D", "")) / Byte.SIZE)
        : NumberType.DOUBLE;
  }

  /** Gives out no more memory than the largest allowed array needs. */
  private static final class Bounded implements BufferAllocator {
    private long left = MOST_BYTES;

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
