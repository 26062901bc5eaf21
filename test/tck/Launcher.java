import java.io.FileReader;
import java.util.Properties;
import org.eclipse.dataspacetck.core.system.ConsoleMonitor;
import org.eclipse.dataspacetck.dsp.system.DspSystemLauncher;
import org.eclipse.dataspacetck.runtime.ConsoleResultWriter;
import org.eclipse.dataspacetck.runtime.TckRuntime;

/** The TCK's modules have no main class. The arguments are a file of settings, and then the packages to run. */
public class Launcher {
  public static void main(String[] args) throws Exception {
    var settings = new Properties();
    try (var file = new FileReader(args[0])) {
      settings.load(file);
    }
    var monitor = new ConsoleMonitor(false, false);
    var runtime = TckRuntime.Builder.newInstance().launcher(DspSystemLauncher.class).monitor(monitor);
    for (var name : settings.stringPropertyNames()) runtime.property(name, settings.getProperty(name));
    for (int i = 1; i < args.length; i++) runtime.addPackage("org.eclipse.dataspacetck.dsp.verification." + args[i]);

    var summary = runtime.build().execute();
    new ConsoleResultWriter(monitor).output(summary);
    System.exit(summary.getTotalFailureCount() == 0 ? 0 : 1);
  }
}
