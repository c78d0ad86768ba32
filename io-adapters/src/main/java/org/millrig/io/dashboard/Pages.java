package org.millrig.io.dashboard;

import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Properties;

/** The page's files, from the jar. They are the same for every rig, and hold nothing of it. */
final class Pages {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  private Pages() {}

  static void protect(Context context) {
    context.header("Content-Security-Policy", POLICY);
    context.header("X-Content-Type-Options", "nosniff");
    context.header("Referrer-Policy", "no-referrer");
    context.header("Cross-Origin-Resource-Policy", "same-origin");
    context.header("Cache-Control", "no-cache");
  }

  static void serve(Context context) throws IOException {
    String path = context.path().equals("/") ? "/index.html" : context.path();
    String type = TYPES.get(path.substring(path.lastIndexOf('.') + 1));
    if (type == null || !path.matches("(/[a-z-]+){1,2}\\.[a-z]+")) {
      throw new NotFoundResponse();
    }
    String resource =
        switch (path) {
          case "/uplot.js" -> uplot("uPlot.iife.min.js");
          case "/uplot.css" -> uplot("uPlot.min.css");
          default -> "page" + path;
        };
    try (InputStream file = open(resource)) {
      context.contentType(type + "; charset=utf-8").result(file.readAllBytes());
    }
  }

  private static String uplot(String file) throws IOException {
    Properties jar = new Properties();
    try (InputStream pom = open("/META-INF/maven/org.webjars.npm/uplot/pom.properties")) {
      jar.load(pom);
    }
    return "/META-INF/resources/webjars/uplot/" + jar.getProperty("version") + "/dist/" + file;
  }

  private static InputStream open(String resource) {
    InputStream stream = Pages.class.getResourceAsStream(resource);
    if (stream == null) {
      throw new NotFoundResponse();
    }
    return stream;
  }
}
