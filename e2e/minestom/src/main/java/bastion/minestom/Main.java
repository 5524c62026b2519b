package bastion.minestom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Judges a folder of recordings. Exits with 1 on a fault and with 2 on bad usage. */
public final class Main {
  private Main() {}

  /** Takes the folder of recordings and the file of samples. */
  public static void main(String[] args) throws IOException {
    if (args.length != 2 || !Files.isDirectory(Path.of(args[0]))
        || !Files.isRegularFile(Path.of(args[1]))) {
      System.err.println("expected a folder of .jsonl recordings and a file of samples");
      System.exit(2);
    }
    Vanilla vanilla = new Vanilla();
    Report report = new Judge(vanilla).judge(Path.of(args[0]));
    new Samples(vanilla).read(Path.of(args[1]), report);
    System.out.print("Minecraft " + vanilla.version() + System.lineSeparator() + report);
    System.exit(report.faults().isEmpty() ? 0 : 1);
  }
}
