import java.io.IOException;
import java.io.OutputStream;
import org.eclipse.edc.spi.system.ServiceExtension;

/** Standard input closes however the test's process ends, so no runtime outlives it. */
public class EndWithParent implements ServiceExtension {
  @Override
  public void prepare() {
    var watcher = new Thread(() -> {
      try {
        System.in.transferTo(OutputStream.nullOutputStream());
      } catch (IOException broken) {
        // A broken pipe says the same as a closed one.
      }
      Runtime.getRuntime().halt(0);
    });
    watcher.setDaemon(true);
    watcher.start();
  }
}
