package dev.fuzzysubstring.it;

import static dev.fuzzysubstring.tools.node.Json.elements;
import static dev.fuzzysubstring.tools.node.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fuzzysubstring.tools.node.Http;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** Headless Chromium, through the WebDriver protocol. */
final class Browser implements AutoCloseable {
  static final String TAB = "\uE004";
  static final String ENTER = "\uE007";

  private final Process driver;
  private final Http http;
  private final String session;

  Browser() throws IOException {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    driver =
        new ProcessBuilder("chromedriver", "--port=" + port)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    http = new Http(port);
    TestNode.await("the browser's driver", this::answers);
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--hide-scrollbars",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"));
    if (System.getProperty("user.name").equals("root")) {
      flags.add("--no-sandbox");
    }
    session =
        "/session/"
            + http.call(
                    "POST /session",
                    json(
                        "{capabilities: {alwaysMatch: {'goog:chromeOptions': {args: %s}}}}", flags))
                .at("/value/sessionId")
                .asText();
  }

  void open(String address, int width, int height) {
    post(
        "/goog/cdp/execute",
        json(
            "{cmd: 'Emulation.setDeviceMetricsOverride', params: {width: %s, height: %s,"
                + " deviceScaleFactor: 1, mobile: false}}",
            width, height));
    post("/url", json("{url: %s}", address));
  }

  JsonNode run(String script, Object... arguments) {
    return post("/execute/sync", json("{script: %s, args: %s}", script, List.of(arguments)));
  }

  /** The text of each element that the selector finds. */
  List<String> texts(String selector) {
    return elements(
            run(
                "return [...document.querySelectorAll(arguments[0])].map(node => node.textContent)",
                selector))
        .stream()
        .map(JsonNode::asText)
        .toList();
  }

  /** Waits until the first such element holds this text. */
  void await(String selector, String text) {
    try {
      TestNode.await(
          selector + " to hold " + text,
          () -> texts(selector).stream().limit(1).anyMatch(shown -> shown.contains(text)));
    } catch (AssertionError e) {
      throw new AssertionError(
          e.getMessage() + ", beside " + texts("#ours").toString().replaceAll("\\s+", " "), e);
    }
  }

  void click(String selector) {
    post(find(selector) + "/click", json("{}"));
  }

  void replaceText(String selector, String text) {
    post(find(selector) + "/clear", json("{}"));
    post(find(selector) + "/value", json("{text: %s}", text));
  }

  /** Sets a field's text at once. */
  void paste(String selector, String text) {
    run(
        "const field = document.querySelector(arguments[0]); field.value = arguments[1];"
            + " field.dispatchEvent(new Event('input', {bubbles: true}))",
        selector,
        text);
  }

  /** Presses a key, wherever the focus is. */
  void press(String key) {
    post(
        "/actions",
        json(
            "{actions: [{type: 'key', id: 'keys', actions: [{type: 'keyDown', value: %s}, {type:"
                + " 'keyUp', value: %s}]}]}",
            key, key));
  }

  /** Saves a picture in {@code target}, to look at. */
  void screenshot(String name) throws IOException {
    Files.write(
        Path.of("target", name + ".png"),
        Base64.getDecoder()
            .decode(http.call("GET " + session + "/screenshot").get("value").asText()));
  }

  @Override
  public void close() {
    try {
      http.call("DELETE " + session);
    } finally {
      driver.destroy();
    }
  }

  private String find(String selector) {
    return "/element/"
        + post("/element", json("{using: 'css selector', value: %s}", selector))
            .elements()
            .next()
            .asText();
  }

  private JsonNode post(String path, JsonNode body) {
    return http.call("POST " + session + path, body).get("value");
  }

  private boolean answers() {
    try {
      return http.send("GET /status", null).status() == 200;
    } catch (UncheckedIOException notYet) {
      return false;
    }
  }
}
