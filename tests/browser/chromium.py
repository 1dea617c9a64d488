"""The Chromium that is found on PATH, and how it is started."""

import os
import shutil

import pytest

# The headless shell is the same engine without windows, and a page costs less in it.
NAMES = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome")
# This list replaces Playwright's, so it repeats those that ask the network or alter a page's loading.
_FEATURES_OFF = (
    *("AimEnabled", "LensOverlay", "MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints"),
    *("PreconnectToSearch", "HttpsUpgrades", "HttpsFirstBalancedModeAutoEnable", "PaintHolding"),
    *("AvoidUnnecessaryBeforeUnloadCheckSync", "AvoidCorsURLLoaderRestartOnRedirect"),
    # Each window would load the pop-ups of its address bar, which costs more than most tests do.
    *("PreloadTopChromeWebUI", "WebUIOmniboxPopup", "WebUIOmniboxAimPopup"),
)
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    f"--disable-features={','.join(_FEATURES_OFF)}",
]


def find_browser(names=NAMES):
    """Skips the test where there is none, unless STORYGEN_REQUIRE_BROWSER is set."""
    if path := next(filter(None, map(shutil.which, names)), None):
        return path
    reason = f"no browser on PATH; install one of {', '.join(names)}"
    if os.environ.get("STORYGEN_REQUIRE_BROWSER"):
        pytest.fail(f"{reason} (STORYGEN_REQUIRE_BROWSER is set)")
    pytest.skip(reason)
