package io.loadcast.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.Map;

/** A whole answer. None is begun before it is known to be good, so a client never gets half. */
record Reply(int status, String type, Map<String, String> headers, String body) {
  static Reply of(String type, String body) {
    return new Reply(200, type, Map.of(), body);
  }

  static Reply json(Object value) {
    return of(Json.TYPE, Json.text(value));
  }

  /** Sends it, and leaves the exchange open. */
  void send(HttpExchange exchange) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
    headers.forEach(exchange.getResponseHeaders()::set);
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(status, -1);
      return;
    }
    byte[] bytes = body.getBytes(UTF_8);
    exchange.sendResponseHeaders(status, bytes.length);
    exchange.getResponseBody().write(bytes);
    exchange.getResponseBody().flush();
  }
}
