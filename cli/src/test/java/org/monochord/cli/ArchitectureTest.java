package org.monochord.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apiguardian.api.API;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.study.Instrument;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.piano.paper.ChordNetwork;
import org.monochord.training.piano.paper.ChordRecipe;

/** The boundaries that docs/architecture.md draws. Maven alone would allow any transitive use. */
class ArchitectureTest {
  private static final List<String> MODULES =
      List.of("core", "acquisition", "analysis", "models", "training", "workflow", "viewer", "cli");
  private static JavaClasses product;

  @BeforeAll
  static void readTheProductsClasses() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    product =
        new ClassFileImporter()
            .withImportOption(
                place -> !place.contains("/test-classes/") && !place.contains("/test-"))
            .importPackages(MODULES.stream().map(module -> "org.monochord." + module).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "core,''",
    "acquisition,core",
    "analysis,core",
    "models,core",
    "training,core analysis models",
    "workflow,core acquisition analysis models training",
    "viewer,core acquisition analysis models training workflow"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
    String[] others =
        MODULES.stream()
            .filter(other -> !other.equals(module) && !allowed.contains(other))
            .map(other -> "org.monochord." + other + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("org.monochord." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(others)
        .check(product);
  }

  @ParameterizedTest
  @CsvSource({
    "org.nd4j..,training.piano.paper",
    "org.deeplearning4j..,training.piano.paper",
    "picocli..,cli..",
    "org.jfree..,viewer..",
    "javax.swing..,viewer..",
    "com.fazecast..,acquisition..",
  })
  void aLibraryStaysInItsPlace(String library, String place) {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.monochord." + place)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(product);
  }

  @Test
  void nothingUsesWhatIsKeptOnlyForEarlierReleases() {
    DescribedPredicate<JavaClass> released =
        DescribedPredicate.describe("lie in src/released", ArchitectureTest::isReleased);
    assertThat(product.that(released)).isNotEmpty();
    noClasses()
        .that(DescribedPredicate.not(released))
        .should()
        .dependOnClassesThat(released)
        .check(product);
  }

  private static boolean isReleased(JavaClass type) {
    String file = type.getName().replaceFirst("\\$.*", "").replace('.', '/') + ".java";
    return file.startsWith("org/monochord/")
        && Files.exists(
            Path.of(
                System.getProperty("monochord.root"),
                file.split("/")[2],
                "src/released/java",
                file));
  }

  @Test
  void whatTheWorkflowOffersNeedsNoInternalType() {
    List<JavaCodeUnit> offered =
        product.stream()
            .filter(
                type ->
                    type.getPackageName().startsWith("org.monochord.workflow") && isOffered(type))
            .flatMap(type -> type.getCodeUnits().stream())
            .filter(
                unit ->
                    unit.getModifiers().contains(JavaModifier.PUBLIC)
                        && !unit.isAnnotatedWith(API.class))
            .toList();
    assertThat(offered).extracting(JavaCodeUnit::getName).contains("importTakes", "fit", "pair");
    assertThat(offered)
        .allSatisfy(
            unit ->
                assertThat(unit.getAllInvolvedRawTypes())
                    .as(unit.getFullName())
                    .filteredOn(type -> type.getPackageName().startsWith("org.monochord"))
                    .allMatch(ArchitectureTest::isOffered));
  }

  private static boolean isOffered(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && !type.isAnnotatedWith(API.class)
        && !type.getPackage().isAnnotatedWith(API.class)
        && type.getEnclosingClass().map(ArchitectureTest::isOffered).orElse(true);
  }

  @Test
  void noPackagesDependOnEachOtherInACircle() {
    slices()
        .matching("org.monochord.(**)")
        .should()
        .beFreeOfCycles()
        // Released signatures force these: RigSetup.instrument, PianoModel.chordNetwork, and
        // PianoFit.Settings.chords.
        .ignoreDependency(name(RigSetup.class.getName()), name(Instrument.class.getName()))
        .ignoreDependency(name(PianoModel.class.getName()), name(ChordNetwork.class.getName()))
        .ignoreDependency(
            resideInAPackage("org.monochord.training.piano"), name(ChordRecipe.class.getName()))
        .check(product);
  }
}
