package io.lambdarig.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Output;
import io.lambdarig.app.serve.internal.Fields;
import io.lambdarig.app.serve.internal.FrontDesk;
import io.lambdarig.app.serve.internal.RunsFolder;
import io.lambdarig.device.run.RunControl;
import io.lambdarig.protocol.message.Ack;
import io.lambdarig.protocol.message.Command;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Gives each request to what answers it. */
final class Routes {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Map<String, String> LIBRARY =
      Map.of("uplot.js", UPLOT + "uPlot.iife.min.js", "uplot.css", UPLOT + "uPlot.min.css");

  /** Like the limit on streams, this leaves threads for Stop. */
  private static final int MOST_SLOW_REQUESTS = 32;

  private interface Answer {
    void give() throws IOException;
  }

  private final Semaphore places = new Semaphore(MOST_SLOW_REQUESTS);
  private final Object onePlanAtATime = new Object();
  private final Gate gate;
  private final RunControl control;
  private final Streams streams;
  private final RunList list;
  private final PastRuns runs;
  private final PrintWriter err;

  Routes(Gate gate, ShownRig rig, LiveView view, PrintWriter err) {
    this.gate = gate;
    this.err = err;
    control = rig.control();
    streams = new Streams(view);
    RunsFolder folders = new RunsFolder(rig.runsFolder());
    list = new RunList(folders);
    runs = new PastRuns(folders, control);
  }

  /** An exception that leaves here makes the server drop the connection. */
  void answer(Request request) throws IOException {
    try {
      route(request);
    } catch (Refusal refusal) {
      fail(request, refusal.status, refusal.getMessage());
    } catch (BadInput damaged) {
      fail(request, 422, damaged.getMessage());
    } catch (RuntimeException bug) {
      err.println(
          Output.printable(
              "warning: The dashboard failed (" + bug + "). The run goes on; please report this."));
      fail(request, 500, "The dashboard failed. The terminal says how.");
    }
  }

  private static void fail(Request request, int status, @Nullable String message)
      throws IOException {
    if (request.isAnswered()) {
      throw new IOException(message);
    }
    request.send(status, "txt", message + "\n");
  }

  private void route(Request request) throws IOException {
    gate.checkSite(request);
    List<String> path = request.path();
    byte[] body = request.body();
    String whole = String.join("/", path);
    if (whole.equals("login")) {
      request.require("POST");
      signIn(request, body);
    } else if (!gate.admits(request)) {
      askForToken(request, whole.isEmpty(), "");
    } else if (whole.equals("api/command")) {
      request.require("POST");
      command(request, Command.parse(body));
    } else if (whole.equals("api/reset")) {
      request.require("POST");
      reset(request, new String(body, UTF_8));
    } else if (whole.equals("api/plan")) {
      request.require("POST");
      slowly(request, () -> request.send(200, "json", plan(new String(body, UTF_8))));
    } else if (path.size() == 4 && whole.startsWith("api/runs/") && whole.endsWith("/analysis")) {
      request.require("POST");
      slowly(request, () -> runs.reanalyse(request, path.get(2), new String(body, UTF_8)));
    } else {
      request.require("GET");
      if (path.size() == 2 && path.get(0).equals("assets")) {
        asset(request, path.get(1));
      } else if (path.size() == 4 && whole.startsWith("api/runs/")) {
        slowly(request, () -> runs.send(request, path.get(2), path.get(3)));
      } else {
        switch (whole) {
          case "" -> request.send(200, "html", resource("index.html"));
          case "api/state" -> request.send(200, "json", control.state().toJson());
          case "api/events" -> streams.serve(request);
          case "api/form" -> slowly(request, () -> request.send(200, "json", desk().formJson()));
          case "api/runs" -> slowly(request, () -> list.send(request));
          default -> throw Refusal.notFound();
        }
      }
    }
  }

  /** Gives an answer that takes work, unless so many are under way that Stop could be kept out. */
  private void slowly(Request request, Answer answer) throws IOException {
    if (!places.tryAcquire()) {
      throw new Refusal(503, "The rig is busy with other requests. Try again in a moment.");
    }
    try {
      request.takeTime();
      answer.give();
    } finally {
      places.release();
    }
  }

  private FrontDesk desk() {
    if (control instanceof FrontDesk desk) {
      return desk;
    }
    throw new Refusal(404, "Only `lambdarig serve` has this.");
  }

  private String plan(String form) {
    synchronized (onePlanAtATime) {
      return desk().planJson(form);
    }
  }

  private void reset(Request request, String json) throws IOException {
    String token = new Fields(json, Map.of("token", "Token")).text("token", 100).orElse("");
    Optional<String> refusal = desk().reset(token);
    Ack ack = new Ack(Optional.empty(), refusal.isEmpty(), refusal.orElse("The trip is reset."));
    request.send(ack.accepted() ? 200 : 409, "json", ack.toJson());
  }

  private void signIn(Request request, byte[] form) throws IOException {
    if (gate.signIn(request, form)) {
      request.set("Location", "./");
      request.send(303, "txt", "");
    } else {
      askForToken(request, true, "That is not this rig's token.");
    }
  }

  private static void askForToken(Request request, boolean withForm, String problem)
      throws IOException {
    request.set("WWW-Authenticate", "Bearer");
    if (!withForm) {
      throw new Refusal(401, "Sign in first, or send the header Authorization: Bearer TOKEN.");
    }
    request.allowOnly("default-src 'none'; style-src 'unsafe-inline'; img-src data:");
    String form = new String(resource("login.html"), UTF_8);
    request.send(401, "html", form.replace("<!-- problem -->", problem));
  }

  private void command(Request request, Command command) throws IOException {
    if (command instanceof Command.Start start) {
      Optional<String> refusal = control.obey(start);
      Ack ack = new Ack(start.id(), refusal.isEmpty(), refusal.orElse("Starting."));
      request.send(ack.accepted() ? 200 : 409, "json", ack.toJson());
    } else if (command instanceof Command.Malformed malformed) {
      request.send(400, "json", new Ack(malformed.id(), false, malformed.reason()).toJson());
    } else {
      control.stop();
      request.send(200, "json", new Ack(command.id(), true, "Stopping.").toJson());
    }
  }

  private static void asset(Request request, String name) throws IOException {
    if (!name.matches("[a-z-]+\\.(js|css|svg)")) {
      throw Refusal.notFound();
    }
    byte[] content = resource(LIBRARY.getOrDefault(name, "assets/" + name));
    request.send(200, name.substring(name.indexOf('.') + 1), content);
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = Routes.class.getResourceAsStream(name)) {
      if (in == null) {
        throw Refusal.notFound();
      }
      return in.readAllBytes();
    }
  }
}
