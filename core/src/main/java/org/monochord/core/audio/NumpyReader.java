package org.monochord.core.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** NumPy's NPY, and NPZ, which is a zip of those. */
final class NumpyReader {
  private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|=])([fiu])([1248])'");
  private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([\\d\\s,L]{0,200})\\)");
  private static final int LONGEST_HEADER = 1 << 16;
  private static final int MOST_ARRAYS = 4096;

  private NumpyReader() {}

  static Measurement readOne(InputStream in, Reading reading) throws IOException {
    Variables variables = new Variables();
    if (add("", in, variables) == 0) {
      throw BadAudioException.notAudio("its array holds records, text or complex numbers");
    }
    return variables.measurement(reading);
  }

  static Measurement readZip(Path file, Reading reading) throws IOException {
    Variables variables = new Variables();
    long total = 0;
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.size() > MOST_ARRAYS) {
        throw BadAudioException.unsupported("more than " + MOST_ARRAYS + " arrays");
      }
      if (zip.getEntry("model.json") != null) {
        throw BadAudioException.notAudio("it is a model");
      }
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().endsWith(".npy")) {
          try (CheckedInputStream in =
              new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            long count = add(entry.getName().replaceFirst("\\.npy$", ""), in, variables);
            total += count;
            Measurement.requireSize(total);
            if (count > 0 && in.getChecksum().getValue() != entry.getCrc()) {
              throw new ZipException();
            }
          }
        }
      }
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw BadAudioException.damaged("its zip archive cannot be unpacked");
    }
    return variables.measurement(reading);
  }

  /** Returns how many numbers the array has, or 0 if they are not real numbers. */
  private static long add(String name, InputStream in, Variables variables) throws IOException {
    boolean wide = take(in, 8).get(6) > 1;
    ByteBuffer size = take(in, wide ? 4 : 2).order(ByteOrder.LITTLE_ENDIAN);
    int length = wide ? size.getInt() : Short.toUnsignedInt(size.getShort());
    if (length < 0 || length > LONGEST_HEADER) {
      throw BadAudioException.damaged("its header is too long");
    }
    String header = new String(take(in, length).array(), ISO_8859_1);
    Matcher type = TYPE.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (!type.find()
        || !shape.find()
        || (type.group(2).equals("f") && type.group(3).matches("[12]"))) {
      return 0;
    }
    double[] sides =
        Pattern.compile("\\d+")
            .matcher(shape.group(1))
            .results()
            .mapToDouble(side -> Double.parseDouble(side.group()))
            .filter(side -> side != 1)
            .toArray();
    if (sides.length > 2) {
      throw new BadAudioException(
          "holds an array of "
              + sides.length
              + " dimensions. Save each pluck as samples by channels, in a file of its own.");
    }
    int rows = sides.length > 0 ? (int) sides[0] : 1;
    int width = sides.length > 1 ? (int) sides[1] : 1;
    Measurement.requireSize((long) rows * width);
    int bytes = Integer.parseInt(type.group(3));
    char kind = type.group(2).charAt(0);
    boolean byColumn = header.matches("(?s).*'fortran_order':\\s*True.*");
    ByteBuffer data =
        take(in, rows * width * bytes)
            .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    variables.add(
        name,
        rows,
        width,
        kind != 'f',
        (row, column) ->
            element(data, byColumn ? column * rows + row : row * width + column, kind, bytes));
    return (long) rows * width;
  }

  /** Reads one number of a kind: f for float, i for signed and u for unsigned. */
  static double element(ByteBuffer data, int index, char kind, int bytes) {
    int at = index * bytes;
    if (kind == 'f') {
      return bytes == 4 ? data.getFloat(at) : data.getDouble(at);
    }
    long value =
        switch (bytes) {
          case 1 -> data.get(at);
          case 2 -> data.getShort(at);
          case 4 -> data.getInt(at);
          default -> data.getLong(at);
        };
    return (double) (kind == 'u' ? value & (-1L >>> (64 - 8 * bytes)) : value);
  }

  private static ByteBuffer take(InputStream in, int bytes) throws IOException {
    byte[] read = in.readNBytes(bytes);
    if (read.length < bytes) {
      throw BadAudioException.cutShort("it holds less than its header promises");
    }
    return ByteBuffer.wrap(read);
  }
}
