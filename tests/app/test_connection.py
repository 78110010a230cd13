"""A page whose connection is cut, slow or refused. All on loopback."""

import re
import sys
import time

import psutil
import pytest
from browser import Server, drag, kernel_process, nudge, open_lesson, until
from playwright.sync_api import expect
from relay import Relay


@pytest.fixture
def tab(chromium):
    """A tab that may log errors, as one does when its connection fails."""
    with chromium.new_context(viewport={"width": 1280, "height": 720}) as context:
        yield context.new_page()


def serve_after(setup):
    """The app, in a Python that has run `setup` first."""
    code = f"{setup}; from lcpedu.app.cli import main; main()"
    return Server("serve", "--no-browser", "--port", "0", command=[sys.executable, "-c", code])


def test_one_socket_lasts_through_the_servers_pings(page, server):
    sockets = []
    page.on("websocket", lambda socket: sockets.append(socket))
    view = open_lesson(page, server.page("cones")).first
    # The first ping is due after 30 s.
    deadline = time.monotonic() + 33
    while time.monotonic() < deadline:
        for right in 60, -60:
            drag(page, view.locator("[data-name=q]"), right, 0)
        page.wait_for_timeout(500)
    assert len(sockets) == 1 and not sockets[0].is_closed()


class Lossy:
    """Stands in the page's socket, and drops the messages that it is told to."""

    def __init__(self, page):
        self.up = self.down = lambda message: False
        page.route_web_socket(re.compile("/channels"), self._opened)

    def _opened(self, socket):
        server = socket.connect_to_server()
        socket.on_message(lambda message: self.up(message) or server.send(message))
        server.on_message(lambda message: self.down(message) or socket.send(message))


def for_a_moment(seconds=0.8):
    end = time.monotonic() + seconds
    return lambda message: time.monotonic() < end


@pytest.mark.parametrize("way", ["up", "down"])
def test_a_lost_message_is_made_good(page, server, way):
    socket = Lossy(page)
    view = open_lesson(page, server.page("cones")).first
    setattr(socket, way, for_a_moment())
    nudge(view, "−9/2")
    nudge(view, "−4")
    setattr(socket, way, for_a_moment())
    view.locator("select").select_option(label="The identity")
    expect(view.locator("input").first).to_have_value("1", timeout=15_000)
    assert not page.get_by_role("alert").count()


def test_the_workbench_and_its_stepper_make_a_loss_good(page, server):
    socket = Lossy(page)
    view = open_lesson(page, server.page("workbench")).first
    socket.up = for_a_moment()
    view.locator("textarea").fill("3 -12")
    view.get_by_role("button", name="Solve").click()
    expect(view).to_contain_text("−12", timeout=15_000)
    socket.down = for_a_moment()
    view.get_by_label("Last").click()
    expect(view).to_contain_text("Solved", timeout=15_000)


def test_a_cut_in_the_middle_of_a_drag(tab, server):
    with Relay(server.url) as relay:
        view = open_lesson(tab, server.page("cones").replace(server.url, relay.url)).first
        relay.swallow()
        view.locator("[data-name=q]").press("ArrowRight")
        view.locator("[data-name=q]").press("ArrowRight")
        relay.cut()
        expect(view).to_contain_text("q = (−4, −6)", timeout=20_000)
        view.locator("input").nth(4).fill("2")
        view.locator("input").nth(4).press("Enter")
        expect(view.get_by_label("q at (2, -6)")).to_be_visible()
        # This time nothing tells either end that the socket is dead.
        relay.swallow()
        nudge(view, "5/2", timeout=40_000)


def test_a_kernel_waits_from_the_moment_that_its_page_lost_touch(tab):
    patience = 12
    setup = f"import lcpedu.app.server as s; s._IDLE_SECONDS, s._CULL_SECONDS = {patience}, 1"
    with serve_after(setup) as server, Relay(server.url) as relay:
        view = open_lesson(tab, server.page("cones").replace(server.url, relay.url)).first
        kernel = kernel_process(server, tab)
        tab.wait_for_timeout(1000 * patience)
        with relay.down():
            expect(tab.get_by_role("alert")).to_contain_text("is lost", timeout=10_000)
            tab.wait_for_timeout(3000)
        nudge(view, "−9/2")
        expect(tab.get_by_role("alert")).to_have_count(0)
        with relay.down():
            assert not psutil.wait_procs([kernel], 3 * patience)[1]
        expect(tab.get_by_role("alert")).to_contain_text("has stopped", timeout=10_000)


@pytest.mark.parametrize("before_unload", [True, False])
def test_a_closed_tab_frees_its_kernel_at_once(tab, server, before_unload):
    open_lesson(tab, server.page("cones"))
    kernel = kernel_process(server, tab)
    tab.close(run_before_unload=before_unload)
    assert until(lambda: not kernel.is_running(), 10)


def test_a_view_whose_script_loads_slowly_still_answers(page, server):
    # anywidget imports each widget's script from a blob, and allows that 2 s.
    page.add_init_script(
        """window.Blob = class extends Blob {
            constructor(parts, options) {
                const late = options?.type === "text/javascript";
                super(late ? ["await new Promise((go) => setTimeout(go, 2500));", ...parts] : parts, options);
            }
        }"""
    )
    nudge(open_lesson(page, server.page("cones")).first, "−9/2")


def test_a_refused_socket_is_named_and_the_page_starts_once_it_is_allowed(tab, server):
    with Relay(server.url) as relay:
        relay.refused = b"Upgrade: websocket"
        tab.goto(server.page("cones").replace(server.url, relay.url))
        expect(tab.get_by_role("alert")).to_contain_text("WebSocket is refused", timeout=30_000)
        expect(tab.get_by_text("Loading widget")).to_have_count(0)
        expect(tab.get_by_role("heading", name="Try it")).to_be_visible()
        relay.refused = None
        expect(tab.locator(".lcp-canvas[data-frame] .lcp-plot").first).to_be_visible(timeout=30_000)
        nudge(tab.locator(".lcp-view").first, "−9/2")
        expect(tab.get_by_role("alert")).to_have_count(0)


@pytest.mark.parametrize(
    "scripts", [r"\.js", "/anywidget/", "widgets-manager", "jupyterlab-manager"]
)
def test_a_refused_script_is_named(tab, server, scripts):
    tab.route(re.compile(scripts), lambda route: route.abort())
    tab.goto(server.page("cones"))
    expect(tab.get_by_role("alert")).to_contain_text("script", timeout=30_000)
    expect(tab.get_by_text("Loading widget")).to_have_count(0)
    expect(tab.get_by_role("heading", name="Try it")).to_be_visible()


def test_scripts_keep_their_type_whatever_the_system_says(page):
    setup = "import mimetypes; [mimetypes.add_type('text/plain', x) for x in ('.js', '.css')]"
    with serve_after(setup) as server:
        nudge(open_lesson(page, server.page("cones")).first, "−9/2")
        page.goto("about:blank")
