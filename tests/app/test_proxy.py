"""The app behind a real nginx with TLS, and its login page. All on loopback."""

import contextlib
import os
import re
import shutil
import subprocess
import textwrap

import psutil
import pytest
from browser import Server, kernel_process, listening, nudge, open_lesson, until
from helpers import ROOT, sample
from local_hub import free_port
from playwright.sync_api import expect

from lcpedu.app.proxy import PublicAddress

# Browsers send every name under .localhost to loopback.
HOST = "lcpedu.localhost"
LINK = "#problem=3%20-12&method=lemke"


def documented_location():
    """The block that the manual tells teachers to use."""
    manual = (ROOT / "docs/instructors.md").read_text("utf-8")
    return re.search(r"```nginx\n(.*?)```", manual, re.S)[1]


@contextlib.contextmanager
def nginx(folder, port, location):
    program = shutil.which("nginx", path=os.environ["PATH"] + os.pathsep + "/usr/sbin")
    if not (program and shutil.which("openssl")):
        missing = pytest.fail if os.getenv("LCPEDU_REQUIRE_BROWSER") else pytest.skip
        missing("nginx or openssl is not installed")
    request = f"openssl req -x509 -newkey rsa:2048 -nodes -subj /CN={HOST} -keyout key -out cert"
    subprocess.run(request.split(), cwd=folder, check=True, capture_output=True)
    kinds = "client_body", "proxy", "fastcgi", "uwsgi", "scgi"
    (folder / "nginx.conf").write_text(
        textwrap.dedent(f"""
        daemon off; master_process off; pid pid; events {{}}
        http {{
            access_log off; {" ".join(f"{kind}_temp_path {kind};" for kind in kinds)}
            server {{
                listen 127.0.0.1:{port} ssl; ssl_certificate cert; ssl_certificate_key key;
                {location}
            }}
        }}""")
    )
    with subprocess.Popen([program, "-p", folder, "-c", "nginx.conf", "-e", "stderr"]) as process:
        try:
            until(lambda: listening(port), 10)
            yield
        finally:
            process.terminate()


@pytest.mark.parametrize(
    ("prefix", "strips", "keeps_host"),
    sample([("/lcp/", False, True), ("/", False, False), ("/lcpedu/", True, False)], one_in=2),
)
def test_behind_nginx(chromium, tmp_path, prefix, strips, keeps_host):
    port = free_port()
    public = f"https://{HOST}:{port}{prefix}"
    with (
        Server("serve", "--no-browser", "--port", "0", "--public-url", public) as server,
        chromium.new_context(ignore_https_errors=True) as context,
    ):
        location = documented_location().replace("/lcp/", prefix)
        location, count = re.subn(
            r"http://127.0.0.1:\d+", server.url[: None if strips else -1], location
        )
        assert count == 1
        if not keeps_host:
            location, count = re.subn(r"proxy_set_header Host .*", "", location)
            assert count == 1
        with nginx(tmp_path, port, location):
            page, failed = context.new_page(), []
            page.on("response", lambda reply: reply.status >= 400 and failed.append(reply.url))
            page.goto(public)
            expect(page.get_by_label("Link or token")).to_be_visible()
            page.goto(
                until(lambda: re.search(r"https://\S+\?token=\S{20,}(?=\s)", server.output))[0]
            )
            page.get_by_role("link", name="The LCP and its cones").click()
            page.wait_for_selector(".lcp-canvas[data-frame] .lcp-plot", timeout=60_000)
            assert page.url == f"{public}voila/render/cones.ipynb"
            nudge(page.locator(".lcp-view").first, "−9/2")
            page.wait_for_timeout(2500)
            assert not failed and not page.get_by_role("alert").count()
            assert all(cookie["secure"] for cookie in context.cookies() if cookie["httpOnly"])
            kernel = kernel_process(server, page)
            page.close(run_before_unload=True)
            assert not psutil.wait_procs([kernel], 10)[1]


@pytest.mark.parametrize(
    ("url", "origin", "prefix"),
    [
        ("https://Maths.Example.edu:443/a//b", "https://maths.example.edu", "/a/b/"),
        ("http://[::1]:81", "http://[::1]:81", "/"),
        ("https://bücher.example/", "https://xn--bcher-kva.example", "/"),
    ],
)
def test_a_public_address_is_spelled_as_browsers_send_it(url, origin, prefix):
    address = PublicAddress.of(url)
    assert (address.origin, address.prefix) == (origin, prefix)


@pytest.mark.parametrize(
    "url",
    ["", "example.edu/lcp", "ftp://a.example", "https://", "https://a.example:x", "https://a.example/?b",
     "https://a.example/(b", "https://a.example/../b", "https://me@a.example"],
)  # fmt: skip
def test_a_public_address_that_is_none(url):
    with pytest.raises(ValueError, match="--public-url is"):
        PublicAddress.of(url)


def test_a_workbench_link_comes_through_a_login_and_a_restart(chromium):
    arguments = "serve", "--no-browser", "--port", str(free_port()), "--token"
    with chromium.new_context() as context:
        page = context.new_page()

        def log_in(text):
            page.get_by_label("Link or token").fill(text)
            page.get_by_role("button", name="Log in").click()

        def shows_the_problem():
            expect(page.locator("textarea")).to_have_value("3 -12", timeout=60_000)
            expect(page.locator(".lcp-view")).to_contain_text("−12")

        with Server(*arguments, "first") as server:
            page.goto(server.page("workbench") + LINK)
            assert "jupyter" not in page.inner_text("body").lower()
            log_in("wrong")
            expect(page.get_by_role("alert")).to_contain_text("not this server's token")
            log_in("first")
            shows_the_problem()
        with Server(*arguments, "first"):
            page.reload()
            shows_the_problem()
        with Server(*arguments, "second") as server:
            expect(page.get_by_role("alert")).to_contain_text("no longer logged in", timeout=20_000)
            page.get_by_role("button", name="Reload").click()
            log_in(server.link)
            shows_the_problem()
            context.clear_cookies()
            open_lesson(context.new_page(), f"{server.page('workbench')}?token=second{LINK}")
            page = context.pages[-1]
            shows_the_problem()
