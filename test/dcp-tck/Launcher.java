import java.io.FileReader;
import java.io.PrintWriter;
import java.util.Properties;
import org.eclipse.dataspacetck.dcp.system.DcpSystemLauncher;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Runs the TCK's cases on JUnit directly, because its own runtime reports titles, which are not unique. The arguments
 * are a file of settings, a file for the outcomes, and then the packages to run.
 */
public class Launcher {
  private static final String ROOT = "org.eclipse.dataspacetck.dcp.verification.";

  public static void main(String[] args) throws Exception {
    var settings = new Properties();
    try (var file = new FileReader(args[0])) {
      settings.load(file);
    }
    System.getProperties().putAll(settings);
    System.setProperty("dataspacetck.launcher", DcpSystemLauncher.class.getName());

    var request = LauncherDiscoveryRequestBuilder.request();
    for (int i = 2; i < args.length; i++) request.selectors(DiscoverySelectors.selectPackage(ROOT + args[i]));
    try (var outcomes = new PrintWriter(args[1])) {
      LauncherFactory.create().execute(request.build(), new Recorder(outcomes));
    }
    System.exit(0);
  }

  /** Writes a line for each case: its status, its name and the reason, with tabs between them. */
  private record Recorder(PrintWriter outcomes) implements TestExecutionListener {
    @Override
    public void executionSkipped(TestIdentifier test, String reason) {
      write("SKIPPED", test, reason);
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
      var error = result.getThrowable();
      error.ifPresent(Throwable::printStackTrace);
      var reason = error.map(Object::toString).orElse("");
      if (test.isTest() || error.isPresent()) write(result.getStatus().name(), test, reason);
    }

    private void write(String status, TestIdentifier test, String reason) {
      var name = test.getSource().orElse(null) instanceof MethodSource method
          ? method.getMethodName()
          : test.getDisplayName();
      outcomes.println(String.join("\t", status, name, reason.replaceAll("\\s+", " ")));
    }
  }
}
