package org.monochord.models.strings.refined;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.Pluck;
import org.monochord.models.file.NumericArray;
import org.monochord.models.strings.StrayMode;
import org.monochord.models.strings.StringDescription;

/**
 * A string as format 3 holds it: by its physical parameters, from which its networks are built.
 *
 * @param triangles each fitted pluck as a rounded triangle
 */
record BuiltNetworks(PhysicalString string, List<Pluck> triangles) implements RefinedString.Source {
  @Override
  public List<SoundingPlane> sounding() {
    return IntStream.range(0, string.planes().size())
        .mapToObj(m -> SoundingPlane.of(string, m))
        .toList();
  }

  @Override
  public List<Pickup> pickups() {
    return string.pickups();
  }

  @Override
  public List<Excitation> plucks() {
    return string.plucks();
  }

  @Override
  public List<StrayMode> strays() {
    return string.strays();
  }

  @Override
  public NewPlucks newPlucks() {
    return triangles.isEmpty()
        ? new NewPlucks.Alike(PluckTone.plain(string.colour()))
        : new NewPlucks.FromNearest(string, triangles);
  }

  @Override
  public double angleOf(int pluck) {
    return Objects.requireNonNullElse(triangles.get(pluck).angleDegrees(), 0.0);
  }

  @Override
  public Map<String, NumericArray> arrays() {
    return PhysicalArrays.of(string);
  }

  @Override
  public int formatVersion() {
    return 3;
  }

  @Override
  public PhysicalString physical(StringDescription description) {
    return string;
  }
}
