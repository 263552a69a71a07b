package io.loadcast.serve;

import java.util.Map;

/** A request that is refused or has failed, which is answered as RFC 9457 describes. */
final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** With the header that HTTP asks of each, if any. */
  enum Status {
    BAD_REQUEST(400, "Bad Request", Map.of()),
    UNAUTHORIZED(401, "Unauthorized", Map.of("WWW-Authenticate", "Bearer")),
    FORBIDDEN(403, "Forbidden", Map.of()),
    NOT_FOUND(404, "Not Found", Map.of()),
    ONLY_GET(405, "Method Not Allowed", Map.of("Allow", "GET, HEAD")),
    ONLY_POST(405, "Method Not Allowed", Map.of("Allow", "POST")),
    TOO_LARGE(413, "Content Too Large", Map.of()),
    URI_TOO_LONG(414, "URI Too Long", Map.of()),
    UNSUPPORTED(415, "Unsupported Media Type", Map.of()),
    FAULT(500, "Internal Server Error", Map.of()),
    UNAVAILABLE(503, "Service Unavailable", Map.of("Retry-After", "1"));

    private final int code;
    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // Map.of gives immutable maps.
    private final Map<String, String> headers;

    Status(int code, String title, Map<String, String> headers) {
      this.code = code;
      this.title = title;
      this.headers = headers;
    }

    Problem because(String detail) {
      return new Problem(this, detail);
    }
  }

  private final Status status;

  private Problem(Status status, String detail) {
    super(detail, null, false, false);
    this.status = status;
  }

  Reply reply() {
    Object body =
        Json.object(
            "type",
            "about:blank",
            "title",
            status.title,
            "status",
            status.code,
            "detail",
            String.valueOf(getMessage()));
    return new Reply(status.code, "application/problem+json", status.headers, Json.text(body));
  }
}
