package org.monochord.core.audio;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** NumPy's NPY, and NPZ, which is a zip of those. */
final class NumpyReader {
  private static final String TYPE = "'([<>|=])([a-zA-Z])(\\d{0,6})(?:\\[(\\w+)])?'";
  private static final Pattern PLAIN = Pattern.compile("'descr':\\s*()" + TYPE + "()");
  private static final Pattern FIELD =
      Pattern.compile("\\('([^']*)',\\s*" + TYPE + "(?:,\\s*\\(([\\d\\s,L]{0,200})\\))?\\)");
  private static final Pattern RECORDS = Pattern.compile("'descr':\\s*\\[([^{]*)],\\s*'fortran");
  private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([\\d\\s,L]{0,200})\\)");
  private static final int LONGEST_HEADER = 1 << 16;
  private static final int LONGEST_TEXT = 1 << 12;

  /** Opens an array's bytes afresh. */
  @FunctionalInterface
  private interface Source {
    InputStream open() throws IOException;
  }

  /** A plain array's numbers, or one field of its records. */
  private record Field(
      String name, ByteOrder order, char kind, int bytes, int[] shape, int offset) {
    static Field of(MatchResult found, int offset) {
      char kind = found.group(3).charAt(0);
      int size = found.group(4).isEmpty() ? 0 : Integer.parseInt(found.group(4));
      return new Field(
          found.group(1),
          found.group(2).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
          kind,
          kind == 'U' ? 4 * size : size,
          sides(found.group(6) == null ? "" : found.group(6)),
          offset);
    }

    boolean isReal() {
      return "fiu".indexOf(kind) >= 0
          && Integer.bitCount(bytes) == 1
          && bytes <= 8
          && (kind != 'f' || bytes > 1);
    }
  }

  private final Source source;
  private final long checksum;
  private int headerBytes;
  private long bodyBytes;
  private @Nullable ByteBuffer body;

  private NumpyReader(Source source, long checksum) {
    this.source = source;
    this.checksum = checksum;
  }

  static Measurement readOne(Path file, Reading reading) throws IOException {
    Workspace workspace = new Workspace();
    new NumpyReader(() -> Files.newInputStream(file), -1).addTo(workspace, "");
    return workspace.measurement(reading);
  }

  static Measurement readZip(Path file, Reading reading) throws IOException {
    Workspace workspace = new Workspace();
    try (ZipFile zip = new ZipFile(file.toFile())) {
      if (zip.getEntry("model.json") != null) {
        throw BadAudioException.notAudio("it is a model");
      }
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().endsWith(".npy")) {
          new NumpyReader(() -> zip.getInputStream(entry), entry.getCrc())
              .addTo(workspace, entry.getName().replaceFirst("\\.npy$", ""));
        }
      }
      if (workspace.isEmpty()) {
        throw BadAudioException.notAudio("it is a zip archive without arrays");
      }
      return workspace.measurement(reading);
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw BadAudioException.damaged("its zip archive cannot be unpacked, or fails its checksum");
    }
  }

  private void addTo(Workspace workspace, String given) throws IOException {
    String name = given.isEmpty() ? "array" : given;
    String header = header();
    Matcher sides = SHAPE.matcher(header);
    List<Field> fields = fields(header);
    if (!sides.find() || fields.isEmpty() || fields.stream().anyMatch(field -> field.kind == 'O')) {
      workspace.addOther(name, "Python objects or nested records");
      return;
    }
    int[] shape = sides(sides.group(1));
    Field last = fields.get(fields.size() - 1);
    int itemBytes = (int) (last.offset + last.bytes * product(last.shape));
    bodyBytes = (long) (product(shape) * itemBytes);
    List<Variable.Axis> outer =
        Variable.axesOf(shape, header.matches("(?s).*'fortran_order':\\s*True.*"));
    for (Field field : fields) {
      String path =
          field.name.isEmpty() ? name : given.isEmpty() ? field.name : name + "." + field.name;
      if (field.isReal()) {
        workspace.addField(
            field.name.isEmpty() ? "" : name, variable(path, field, outer, itemBytes));
      } else if (field.kind == 'U' && fields.size() == 1 && bodyBytes <= LONGEST_TEXT) {
        String text = new String(body().array(), Charset.forName("UTF-32LE"));
        workspace.addText(
            path,
            text.replaceAll("(?s).{" + Math.max(1, field.bytes / 4) + "}", "$0 ")
                .replace("\0", ""));
      } else if (field.kind != 'V') {
        workspace.addOther(path, "no real numbers");
      }
    }
  }

  /** Its strides are in bytes, since the fields of a record differ in size. */
  private Variable variable(String name, Field field, List<Variable.Axis> outer, int itemBytes) {
    List<Variable.Axis> axes = new ArrayList<>();
    outer.forEach(axis -> axes.add(new Variable.Axis(axis.length(), axis.stride() * itemBytes)));
    Variable.axesOf(field.shape, false)
        .forEach(axis -> axes.add(new Variable.Axis(axis.length(), axis.stride() * field.bytes)));
    NumberType type = new NumberType(field.kind, field.bytes);
    return new Variable(
        name,
        axes,
        type,
        Variable.Notation.NUMPY,
        () -> {
          ByteBuffer data = body().duplicate().order(field.order);
          return at -> type.read(data, field.offset + at);
        });
  }

  private static List<Field> fields(String header) {
    Matcher records = RECORDS.matcher(header);
    if (!records.find()) {
      return PLAIN.matcher(header).results().map(found -> Field.of(found, 0)).limit(1).toList();
    }
    List<Field> fields = new ArrayList<>();
    double offset = 0;
    for (MatchResult found : FIELD.matcher(records.group(1)).results().toList()) {
      Field field = Field.of(found, (int) offset);
      fields.add(field);
      offset += field.bytes * product(field.shape);
    }
    boolean understood = FIELD.matcher(records.group(1)).replaceAll("").matches("[\\s,]*");
    return understood && offset < Integer.MAX_VALUE ? fields : List.of();
  }

  private String header() throws IOException {
    try (InputStream in = source.open()) {
      boolean wide = take(in, 8).get(6) > 1;
      ByteBuffer size = take(in, wide ? 4 : 2).order(ByteOrder.LITTLE_ENDIAN);
      int length = wide ? size.getInt() : Short.toUnsignedInt(size.getShort());
      if (length < 0 || length > LONGEST_HEADER) {
        throw BadAudioException.damaged("its header is too long");
      }
      headerBytes = 8 + size.limit() + length;
      return new String(take(in, length).array(), UTF_8);
    }
  }

  private ByteBuffer body() throws IOException {
    if (body == null) {
      Measurement.requireSize(bodyBytes / Double.BYTES);
      try (CheckedInputStream in = new CheckedInputStream(source.open(), new CRC32())) {
        take(in, headerBytes);
        body = take(in, (int) bodyBytes);
        if (checksum >= 0 && in.getChecksum().getValue() != checksum) {
          throw new ZipException();
        }
      }
    }
    return body;
  }

  private static int[] sides(String shape) {
    return Pattern.compile("\\d+")
        .matcher(shape)
        .results()
        .mapToInt(side -> (int) Double.parseDouble(side.group()))
        .toArray();
  }

  private static double product(int[] sides) {
    return Arrays.stream(sides).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  private static ByteBuffer take(InputStream in, int bytes) throws IOException {
    byte[] read = in.readNBytes(bytes);
    if (read.length < bytes) {
      throw BadAudioException.cutShort("it holds less than its header promises");
    }
    return ByteBuffer.wrap(read);
  }
}
