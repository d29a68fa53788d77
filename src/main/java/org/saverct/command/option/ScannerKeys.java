package org.saverct.command.option;

import java.util.Optional;
import org.saverct.base.Names;
import org.saverct.base.Numbers;
import org.saverct.experiment.ScannerSettings;

/** The keys of a simulated or steered scanner. */
public final class ScannerKeys {
  public static final Key<double[]> ROTATION =
      new Key<>(
              "rotation",
              (name, text) ->
                  Names.key(text).equals("random") ? new double[0] : Numbers.reals(name, text))
          .byDefault("random")
          .shown(
              Heading.SCANNER,
              "Rotation (degrees)",
              "Degrees to turn the object counter-clockwise, one per trial and cycled; random draws 0 to 45.");
  public static final Key<Optional<Double>> STEP =
      Key.realOr(Key.AUTO, "step")
          .shown(
              Heading.SCANNER,
              "Angle step (degrees)",
              "Degrees between angles. auto is 3 at size 32, and finer in proportion to the size.");
  public static final Key<Long> SUBRAYS =
      Key.whole("subrays")
          .byDefault("4")
          .shown(
              Heading.SCANNER, "Lines per ray", "Lines traced across each ray's width, 1 to 64.");
  public static final Key<Long> OVERSAMPLE =
      Key.whole("oversample")
          .byDefault("1")
          .shown(
              Heading.SCANNER,
              "Simulate finer by",
              "Project on a grid this many times finer (1 to 8), so that no solver is scored on its own forward model.");
  public static final Key<Optional<Double>> PHOTONS =
      Key.realOr("off", "photons")
          .shown(
              Heading.SOLVER,
              "Photons per ray",
              "Photons sent along each ray, for Poisson noise; off for Gaussian noise alone.");
  public static final Key<Optional<Double>> ATTENUATION =
      Key.realOr(Key.AUTO, "attenuation")
          .shown(
              Heading.SCANNER,
              "Attenuation per pixel",
              "Beer-Lambert exponent of one grid pixel of value 1, for photons and dose. auto is water's 0.02/mm for Hounsfield images, and otherwise 4/size.");

  private ScannerKeys() {}

  public static ScannerSettings read(Options job) {
    ScannerSettings scanner =
        ScannerSettings.DEFAULTS.withSubrays(
            Numbers.count("subrays", job.get(SUBRAYS).toString(), 1, 64));
    scanner = BeamKeys.shape(job, scanner);
    scanner = job.get(STEP).map(scanner::withStep).orElse(scanner);
    if (job.takes(PHOTONS)) {
      scanner = job.get(PHOTONS).map(scanner::withPhotons).orElse(scanner);
      scanner = job.get(ATTENUATION).map(scanner::withAttenuation).orElse(scanner);
    }
    if (job.takes(MeasuredKeys.CENTER)) {
      scanner = job.get(MeasuredKeys.CENTER).map(scanner::withAxis).orElse(scanner);
    }
    return job.takes(OVERSAMPLE)
        ? scanner
            .withRotations(rotations(job))
            .withOversampling(Numbers.count("oversample", job.get(OVERSAMPLE).toString(), 1, 8))
        : scanner;
  }

  /** The variant that takes one angle. */
  public static Key<double[]> oneRotation(Heading group, String help) {
    return ROTATION
        .shown(group, ROTATION.label, help)
        .byDefault("0")
        .parsedBy(Numbers::oneReal)
        .spelled(Numbers::text);
  }

  /** A plan is for the object as it lies, so it is not turned at random. */
  private static double[] rotations(Options job) {
    return job.get(ScanKeys.PLAN).isPresent() && !job.isGiven(ROTATION)
        ? new double[1]
        : job.get(ROTATION);
  }
}
