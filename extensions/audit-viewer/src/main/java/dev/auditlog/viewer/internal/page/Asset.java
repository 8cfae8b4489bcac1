package dev.auditlog.viewer.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.auditlog.viewer.internal.request.Mount;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The stylesheet, script and icon. They lie where no container or framework serves them. */
public enum Asset {
  STYLE("viewer.css", "text/css;charset=utf-8", "base.css", "list.css", "entry.css"),
  SCRIPT("viewer.js", "text/javascript;charset=utf-8", "page.js", "search.js"),
  ICON("icon.svg", "image/svg+xml", "icon.svg");

  private final String route;
  private final String mediaType;
  private final String text;
  private final String version;

  Asset(String name, String mediaType, String... files) {
    this.route = "/assets/" + name;
    this.mediaType = mediaType;
    this.text = Stream.of(files).map(Asset::read).collect(Collectors.joining("\n"));
    this.version = Integer.toHexString(text.hashCode());
  }

  public static Optional<Asset> at(String route) {
    return Stream.of(values()).filter(asset -> asset.route.equals(route)).findFirst();
  }

  public String mediaType() {
    return mediaType;
  }

  public byte[] content() {
    return text.getBytes(UTF_8);
  }

  String href(Mount mount) {
    return mount.base() + route + "?v=" + version;
  }

  private static String read(String file) {
    try (InputStream in = requireNonNull(Asset.class.getResourceAsStream(file), file)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
