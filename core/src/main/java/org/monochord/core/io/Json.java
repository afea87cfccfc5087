package org.monochord.core.io;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.core.Text;

/**
 * Records to and from JSON: snake_case fields, lower-case enums, and null for a number that is not
 * finite, which JSON cannot spell.
 */
@API(status = API.Status.INTERNAL)
public final class Json {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .addModule(
              new SimpleModule()
                  .addSerializer(Double.class, new FiniteOrNull())
                  .addSerializer(double.class, new FiniteOrNull()))
          .build();

  private Json() {}

  public static String toText(Object value) {
    DefaultPrettyPrinter printer =
        new DefaultPrettyPrinter(
                Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
            .withObjectIndenter(new DefaultIndenter("  ", "\n"));
    try {
      return MAPPER.writer(printer).writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(e);
    }
  }

  public static void write(Path file, Object value) {
    AtomicFiles.writeText(file, toText(value) + "\n");
  }

  public static JsonNode toTree(Object value) {
    return MAPPER.valueToTree(value);
  }

  /** Parses text; {@code source} names it in an error. */
  public static JsonNode parse(String text, String source) {
    try {
      return MAPPER.readTree(text);
    } catch (JsonProcessingException e) {
      String where = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw new InputException(
          source + " is not valid JSON" + where + ". Correct it, or restore it from a copy.", e);
    }
  }

  /** Binds a parsed value to a record; {@code source} names it in an error. */
  public static <T> T convert(JsonNode tree, Class<T> type, String source) {
    try {
      T value = MAPPER.treeToValue(tree, type);
      if (value == null) {
        throw new InputException(
            source + " is damaged: a part is missing. Restore it from a copy.");
      }
      return value;
    } catch (JsonProcessingException | IllegalArgumentException e) {
      throw new InputException(
          source
              + " is damaged: "
              + fieldOf(e)
              + " is missing or wrong. Correct it, or restore it from a copy.",
          e);
    }
  }

  /** Throws unless the tree's {@code format_version} is one that this program reads. */
  public static void requireVersion(JsonNode tree, int newest, String source) {
    int version = tree.path("format_version").asInt(0);
    if (version < 1) {
      throw new InputException(source + " has no format_version, so Monochord did not write it.");
    }
    if (version > newest) {
      throw new InputException(
          Text.format(
              "%s has format version %d, and this Monochord reads up to version %d. Upgrade"
                  + " Monochord.",
              source, version, newest));
    }
  }

  private static String fieldOf(Exception failure) {
    if (failure instanceof JsonMappingException mapping && !mapping.getPath().isEmpty()) {
      return mapping.getPath().stream()
          .map(
              step ->
                  step.getFieldName() == null
                      ? "[" + step.getIndex() + "]"
                      : "." + step.getFieldName())
          .collect(Collectors.joining("", "the field ", ""));
    }
    return "a field";
  }

  private static final class FiniteOrNull extends JsonSerializer<Double> {
    @Override
    public void serialize(Double value, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      if (Double.isFinite(value)) {
        out.writeNumber(value);
      } else {
        out.writeNull();
      }
    }
  }
}
