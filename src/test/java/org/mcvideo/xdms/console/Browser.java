package org.mcvideo.xdms.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mcvideo.xdms.testing.Await;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, found on PATH. Each step waits until the page lets it be taken. */
final class Browser implements AutoCloseable {
  private static final Path AXE = Path.of("src/test/node/node_modules/axe-core/axe.min.js");
  private static final String AUDIT =
      """
      const runOnly = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'best-practice'];
      return axe.run({runOnly, resultTypes: ['violations'], preload: false}).then(({violations}) =>
        violations.flatMap(({id, nodes}) => nodes.map(node => `${id} at ${node.html}: ${node.failureSummary}`)));
      """;

  private static final String WATCH_CLICK =
      """
      window.clickMissed = true;
      addEventListener('click', ({target}) => window.clickMissed = !target.closest('a, button, summary, label, input'),
        {capture: true, once: true});
      """;

  final ChromeDriver driver;
  private final List<String> barriers = new ArrayList<>();

  Browser(Path downloads) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            downloads.toString(),
            "credentials_enable_service",
            false));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
    resize(1200, 1000);
  }

  void resize(int width, int height) {
    driver.manage().window().setSize(new Dimension(width, height + 200));
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  void click(String text) {
    click(
        By.xpath(
            "//*[self::a or self::button or self::summary or self::label][normalize-space() = '"
                + text
                + "']"));
  }

  void clickId(String id) {
    click(By.id(id));
  }

  /** A live page may redraw a control between press and release, which loses the click. */
  void click(By control) {
    act(
        control,
        element -> {
          driver.executeScript(WATCH_CLICK);
          element.click();
          assertThat(clickMissed()).as("the click reached no control").isFalse();
        });
  }

  /** Picks an option of a list. */
  void choose(By option) {
    act(option, WebElement::click);
  }

  /** Replaces what the field holds. */
  void type(String id, CharSequence... keys) {
    act(
        By.id(id),
        field -> {
          field.sendKeys(Keys.chord(Keys.CONTROL, "a"));
          field.sendKeys(keys);
        });
  }

  void upload(Path file) {
    act(By.id("upload"), field -> field.sendKeys(file.toString()));
  }

  /** Presses keys wherever the focus is. */
  void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  void tabTo(String id) {
    Await.until(
        () -> {
          press(Keys.TAB);
          return id.equals(driver.switchTo().activeElement().getDomAttribute("id"));
        });
  }

  /** Says yes to the open dialog, and waits until it has closed. */
  void confirm() {
    clickId("confirm");
    act(By.tagName("body"), body -> assertThat(body.findElements(By.tagName("dialog"))).isEmpty());
  }

  void sees(String selector, String text) {
    act(By.cssSelector(selector), element -> assertThat(element.getText()).contains(text));
  }

  void holds(String id, String text) {
    act(By.id(id), field -> assertThat(field.getDomProperty("value")).contains(text));
  }

  /** Saves the page as a desktop and a phone show it, once it has loaded, and checks both. */
  void shoot(String name) throws IOException {
    act(By.cssSelector("main[aria-busy=false]"), WebElement::isDisplayed);
    resize(390, 844);
    save(name + "-phone");
    resize(1200, 1000);
    save(name);
    audit(name);
  }

  /** What axe-core finds is kept among the complaints, so that one run names all of it. */
  private void audit(String name) throws IOException {
    assertThat(AXE).withFailMessage("axe-core is not installed. Run .ci/console first.").exists();
    if (Boolean.FALSE.equals(driver.executeScript("return 'axe' in window"))) {
      driver.executeScript(Files.readString(AXE));
    }
    for (Object barrier : (List<?>) Objects.requireNonNull(driver.executeScript(AUDIT))) {
      barriers.add(name + ": " + barrier);
    }
  }

  /** Saves the screen under target/screenshots, and checks that nothing sticks out sideways. */
  private void save(String name) throws IOException {
    Files.write(
        Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
        driver.getScreenshotAs(OutputType.BYTES));
    assertThat(driver.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
        .as(name + " fits")
        .isEqualTo(true);
  }

  /** What went wrong in the page since the last call, apart from the server's own refusals. */
  List<String> complaints() {
    List<String> found = new ArrayList<>(barriers);
    barriers.clear();
    driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .filter(message -> !message.contains("the server responded with a status of 4"))
        .forEach(found::add);
    return found;
  }

  @Override
  public void close() {
    driver.quit();
  }

  private boolean clickMissed() {
    try {
      return Boolean.TRUE.equals(driver.executeScript("return window.clickMissed"));
    } catch (WebDriverException leftThePage) {
      return false;
    }
  }

  private void act(By locator, Consumer<WebElement> action) {
    AtomicReference<Throwable> last = new AtomicReference<>();
    try {
      Await.until(
          Duration.ofSeconds(20),
          () -> {
            try {
              action.accept(driver.findElement(locator));
              return true;
            } catch (WebDriverException | AssertionError notYet) {
              last.set(notYet);
              return false;
            }
          });
    } catch (AssertionError timeout) {
      throw new AssertionError(
          locator + " " + complaints() + " on: " + driver.findElement(By.tagName("body")).getText(),
          last.get());
    }
  }

  private static File onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> new File(folder, program))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(() -> new AssertionError(program + " is not on PATH"));
  }
}
