package org.monochord.core.audio;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * HDF5 through jHDF: MATLAB's files of version 7.3, and plain ones. MATLAB stores an array with its
 * sides reversed, a struct as a group, and cells and struct arrays as references into a hidden
 * group.
 */
final class Hdf5Reader {
  static final String MAGIC = "\u0089HDF";

  private static final String HIDDEN = "#refs#";
  private static final String CLASS = "MATLAB_class";

  private final Workspace workspace = new Workspace();
  private final Map<Long, Node> referred = new HashMap<>();
  private final boolean matlab;

  private Hdf5Reader(boolean matlab) {
    this.matlab = matlab;
  }

  static Measurement read(Path path, boolean matlab, Reading reading) throws IOException {
    Hdf5Reader reader = new Hdf5Reader(matlab);
    try (HdfFile file = new HdfFile(path)) {
      if (file.getChildren().get(HIDDEN) instanceof Group hidden) {
        hidden.getChildren().values().stream()
            .filter(node -> !node.isLink())
            .forEach(node -> reader.referred.put(node.getAddress(), node));
      }
      reader.add("", file, 0);
      return reader.workspace.measurement(reading);
    } catch (RuntimeException | StackOverflowError e) {
      throw BadAudioException.damaged(
          "its HDF5 structure cannot be read, or a compressed part fails its checksum");
    }
  }

  private void add(String name, Node node, int depth) throws IOException {
    // A link may lead to another file.
    if (node.isLink() || depth > Workspace.DEEPEST) {
      workspace.addOther(name, "a link, or too deep");
      return;
    }
    String prefix = name.isEmpty() ? "" : name + ".";
    if (!matlab) {
      addAttributes(prefix, node);
    }
    if (node.getAttribute("MATLAB_object_decode") != null) {
      workspace.addOther(name, "an object, such as a table");
    } else if (node.getAttribute("MATLAB_empty") != null
        || node.getAttribute("MATLAB_sparse") != null) {
      workspace.addOther(name, "empty or sparse");
    } else if (node instanceof Dataset data) {
      addDataset(name, data, depth);
    } else if (node instanceof Group group) {
      for (Node child : group.getChildren().values()) {
        if (child instanceof Dataset field
            && field.getDataType() instanceof Reference
            && classOf(field).isEmpty()) {
          addReferred(name + "(", ")." + field.getName(), field, depth);
        } else if (!child.getName().startsWith("#")) {
          add(prefix + child.getName(), child, depth + 1);
        }
      }
    }
  }

  private void addDataset(String name, Dataset data, int depth) throws IOException {
    DataType stored = data.getDataType();
    boolean numbers = stored instanceof FixedPoint || stored instanceof FloatingPoint;
    if (stored instanceof Reference) {
      addReferred(name + "{", "}", data, depth);
    } else if (data.getJavaType() == String.class && data.isScalar()) {
      workspace.addText(name, String.valueOf(data.getData()));
    } else if (!numbers || data.isEmpty() || classOf(data).equals("logical")) {
      workspace.addOther(name, "no real numbers");
    } else {
      int[] sides = data.getDimensions();
      NumberType type =
          stored instanceof FixedPoint whole
              ? new NumberType(whole.isSigned() ? 'i' : 'u', whole.getSize())
              : NumberType.DOUBLE;
      Variable.Elements elements =
          () -> numbers(data.isScalar() ? data.getData() : data.getDataFlat());
      if (!matlab) {
        workspace.add(
            new Variable(
                name, Variable.axesOf(sides, false), type, Variable.Notation.NUMPY, elements));
        return;
      }
      int[] shape =
          IntStream.range(0, sides.length).map(k -> sides[sides.length - 1 - k]).toArray();
      if (classOf(data).equals("char")) {
        workspace.addText(MatReader.variable(name, shape, type, elements));
      } else {
        workspace.add(MatReader.variable(name, shape, type, elements));
      }
    }
  }

  private void addReferred(String before, String after, Dataset references, int depth)
      throws IOException {
    if (references.getSize() > Measurer.MAX_CHANNELS) {
      workspace.addOther(before + ":" + after, "too many elements");
      return;
    }
    long[] addresses = (long[]) references.getDataFlat();
    for (int k = 0; k < addresses.length; k++) {
      Node element = referred.get(addresses[k]);
      if (element == null) {
        workspace.addOther(before + (k + 1) + after, "a link");
      } else {
        add(before + (k + 1) + after, element, depth + 1);
      }
    }
  }

  /** Outside MATLAB, the rate and the unit are usually attributes. */
  private void addAttributes(String prefix, Node node) throws IOException {
    for (Attribute attribute : node.getAttributes().values()) {
      String name = prefix + attribute.getName();
      DataType stored = attribute.getDataType();
      if (attribute.isScalar() && attribute.getJavaType() == String.class) {
        workspace.addText(name, String.valueOf(attribute.getData()));
      } else if (attribute.getSize() == 1
          && attribute.getDimensions().length < 2
          && (stored instanceof FixedPoint || stored instanceof FloatingPoint)) {
        workspace.add(
            MatReader.variable(
                name, new int[0], NumberType.DOUBLE, () -> numbers(attribute.getData())));
      }
    }
  }

  private static String classOf(Node node) {
    Attribute stated = node.getAttribute(CLASS);
    return stated == null ? "" : String.valueOf(stated.getData());
  }

  private static IntToDoubleFunction numbers(Object data) {
    if (data instanceof Number single) {
      return at -> single.doubleValue();
    }
    if (data instanceof double[] doubles) {
      return at -> doubles[at];
    }
    return data instanceof Number[] wide
        ? at -> wide[at].doubleValue()
        : at -> Array.getDouble(data, at);
  }
}
