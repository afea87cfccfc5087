package org.monochord.models.file;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.io.FileErrors;
import org.monochord.core.io.Json;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;

/**
 * The content of a model file: {@code model.json} and named {@code .npy} arrays in a zip, which
 * {@code numpy.load} opens. The same content always gives the same bytes.
 */
public final class ModelFile {
  private static final int FORMAT_VERSION = 3;
  private static final String INDEX = "model.json";
  private static final String ARRAY_SUFFIX = ".npy";
  private static final int MAX_UNPACKED_BYTES = 128 << 20;
  private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final Index index;
  private final Map<String, NumericArray> arrays;
  private final String source;

  /** The content of {@code model.json}. */
  record Index(int formatVersion, Instrument instrument, Provenance provenance, JsonNode model) {
    Index {
      Objects.requireNonNull(instrument);
      Objects.requireNonNull(provenance);
    }
  }

  private ModelFile(Index index, Map<String, NumericArray> arrays, String source) {
    this.index = index;
    this.arrays = Collections.unmodifiableMap(new TreeMap<>(arrays));
    this.source = source;
  }

  /** Gathers a model for writing; {@code description} is a record that becomes JSON. */
  public static ModelFile of(
      Instrument instrument,
      Provenance provenance,
      Object description,
      Map<String, NumericArray> arrays) {
    return new ModelFile(
        new Index(1, instrument, provenance, Json.toTree(description)), arrays, "The model");
  }

  /** Marks content that an earlier release would misread. Without it, a file has version 1. */
  @API(status = API.Status.INTERNAL)
  public ModelFile needingVersion(int version) {
    return new ModelFile(
        new Index(version, index.instrument(), index.provenance(), index.model()), arrays, source);
  }

  /** Returns a model that lies inside this one: its arrays are those whose names have a prefix. */
  @API(status = API.Status.INTERNAL)
  public ModelFile part(Instrument instrument, Object description, String prefix) {
    Map<String, NumericArray> own = new TreeMap<>();
    arrays.forEach(
        (name, array) -> {
          if (name.startsWith(prefix)) {
            own.put(name.substring(prefix.length()), array);
          }
        });
    return new ModelFile(
        new Index(formatVersion(), instrument, provenance(), Json.toTree(description)),
        own,
        source);
  }

  /** Returns whether a file starts as a zip does, as every model file does. */
  public static boolean looksLikeOne(Path file) {
    FileErrors.requireFile(file);
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(2), new byte[] {'P', 'K'});
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
  }

  public static ModelFile read(Path file) {
    if (Study.exists(file)) {
      throw new InputException(
          file
              + " is a study folder, not a model. Check the order of the arguments, or make a model"
              + " with `monochord fit`.");
    }
    if (!looksLikeOne(file)) {
      throw new InputException(file + " is not a model. Make one with `monochord fit`.");
    }
    Map<String, byte[]> entries = unpack(file);
    byte[] description = entries.remove(INDEX);
    if (description == null) {
      throw new InputException(
          file + " is not a model: it has no " + INDEX + ". Make one with `monochord fit`.");
    }
    String source = file.toString();
    JsonNode tree = Json.parse(new String(description, StandardCharsets.UTF_8), source);
    Json.requireVersion(tree, FORMAT_VERSION, source);
    Map<String, NumericArray> arrays = new TreeMap<>();
    entries.forEach(
        (name, bytes) -> {
          if (name.endsWith(ARRAY_SUFFIX)) {
            arrays.put(
                name.substring(0, name.length() - ARRAY_SUFFIX.length()),
                Npy.decode(bytes)
                    .orElseThrow(
                        () -> damaged(source, name + " is not an array of finite numbers")));
          }
        });
    return new ModelFile(Json.convert(tree, Index.class, source), arrays, source);
  }

  public void write(Path file) {
    AtomicFiles.write(
        file,
        out -> {
          ZipOutputStream zip = new ZipOutputStream(out);
          put(zip, INDEX, Json.toText(index).getBytes(StandardCharsets.UTF_8));
          for (Map.Entry<String, NumericArray> array : arrays.entrySet()) {
            put(zip, array.getKey() + ARRAY_SUFFIX, Npy.encode(array.getValue()));
          }
          zip.finish();
        });
  }

  public Instrument instrument() {
    return index.instrument();
  }

  /** Returns this file, or throws if it models another instrument. */
  public ModelFile require(Instrument wanted) {
    if (instrument() != wanted) {
      throw new InputException(
          source + " is a " + instrument() + " model, and a " + wanted + " model is needed here.");
    }
    return this;
  }

  public Provenance provenance() {
    return index.provenance();
  }

  public <T> T description(Class<T> type) {
    return Json.convert(index.model(), type, source);
  }

  public Map<String, NumericArray> arrays() {
    return arrays;
  }

  public NumericArray array(String name) {
    NumericArray array = arrays.get(name);
    if (array == null) {
      throw damaged("it has no array " + name);
    }
    return array;
  }

  /** Returns the error for content that does not make a model. */
  public InputException damaged(String detail) {
    return damaged(source, detail);
  }

  private static InputException damaged(String source, String detail) {
    return new InputException(
        source + " is damaged: " + detail + ". Restore it from a copy, or fit it again.");
  }

  private static Map<String, byte[]> unpack(Path file) {
    Map<String, byte[]> entries = new TreeMap<>();
    int room = MAX_UNPACKED_BYTES;
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        byte[] bytes = zip.getInputStream(entry).readNBytes(room + 1);
        room -= bytes.length;
        if (room < 0) {
          throw new InputException(
              file
                  + " unpacks to more than 128 MB, the limit for a model. Check that it is the"
                  + " right file.");
        }
        CRC32 crc = new CRC32();
        crc.update(bytes);
        if (crc.getValue() != entry.getCrc()) {
          throw damaged(file.toString(), entry.getName() + " fails its checksum");
        }
        entries.put(entry.getName(), bytes);
      }
    } catch (ZipException | EOFException e) {
      throw damaged(file.toString(), "it is cut short or not a whole zip file");
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
    return entries;
  }

  private static void put(ZipOutputStream zip, String name, byte[] bytes) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(FIXED_TIME);
    zip.putNextEntry(entry);
    zip.write(bytes);
    zip.closeEntry();
  }

  @API(status = API.Status.INTERNAL)
  public int formatVersion() {
    return index.formatVersion();
  }
}
