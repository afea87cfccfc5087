package org.monochord.core.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

/** Writes arrays as MATLAB and NumPy do. */
final class Saved {
  private Saved() {}

  static Matrix matrix(double[]... columns) {
    Matrix matrix = Mat5.newMatrix(columns[0].length, columns.length);
    for (int c = 0; c < columns.length; c++) {
      for (int row = 0; row < columns[c].length; row++) {
        matrix.setDouble(row, c, columns[c][row]);
      }
    }
    return matrix;
  }

  static Path mat(Path file, Map<String, ? extends Array> variables) throws IOException {
    MatFile mat = Mat5.newMatFile();
    variables.forEach(mat::addArray);
    Files.deleteIfExists(file);
    Mat5.writeToFile(mat, file.toFile());
    return file;
  }

  static Path npz(Path file, Map<String, byte[]> arrays) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, byte[]> array : arrays.entrySet()) {
        zip.putNextEntry(new ZipEntry(array.getKey() + ".npy"));
        zip.write(array.getValue());
      }
    }
    return file;
  }

  static byte[] npy(String shape, boolean byColumn, double... values) {
    return npy("'>f8'", shape, byColumn, values);
  }

  static byte[] npy(String type, String shape, boolean byColumn, double... values) {
    String header =
        "{'descr': "
            + type
            + ", 'fortran_order': "
            + (byColumn ? "True" : "False")
            + ", 'shape': "
            + shape
            + ", }\n";
    ByteBuffer bytes =
        ByteBuffer.allocate(10 + header.length() + 8 * values.length)
            .put(
                ("\u0093NUMPY\u0001\u0000" + (char) header.length() + "\u0000" + header)
                    .getBytes(ISO_8859_1));
    bytes.asDoubleBuffer().put(values);
    return bytes.array();
  }

  /** Returns the columns' numbers row by row. */
  static double[] interleaved(double[]... columns) {
    return IntStream.range(0, columns.length * columns[0].length)
        .mapToDouble(i -> columns[i % columns.length][i / columns.length])
        .toArray();
  }
}
