"""Whether a document's page in the cache still holds, and if not, why."""

from functools import cached_property

from storygen.site.building.context import Context
from storygen.site.cache.fingerprints import key_of
from storygen.site.cache.records import Page, load_page
from storygen.site.files.discovery import Entry
from storygen.site.output.gallery import Destination
from storygen.site.workers.log import log

GROUNDS_KEY = key_of("the grounds of the last build")


class Freshness:
    """Looks up pages in the cache, and logs why each that is out of date is so."""

    def __init__(self, context: Context, destination: Destination) -> None:
        self._context, self._destination = context, destination

    def cached_page(self, entry: Entry) -> Page | None:
        context, reason = self._context, ""
        if context.force:
            reason = "--force was given"
        for sketch in () if context.force else (False, True) if context.sketch else (False,):
            if page := load_page(context.cache, context.page_key(entry, sketch=sketch)):
                reason = self._objection(entry, page)
                if not reason:
                    return page
        action = "sketching" if context.sketch else "building"
        log.info("%s: %s, because %s", entry.address, action, reason or self._why_unknown)
        return None

    def _objection(self, entry: Entry, page: Page) -> str:
        if changed := page.changed_input(self._context.folders.source_root):
            return f"{changed} has changed"
        if page.withheld and not self._context.previewed:
            return ""
        if page.is_incomplete():
            return "one of its outputs failed"
        if not page.files:
            return "a draft is made only for the preview"
        for name, digest in page.files.items():
            if not self._destination.can_provide(f"{entry.address}/{name}", digest):
                return f"its {name} is in neither the output nor the cache"
        return ""

    @cached_property
    def _why_unknown(self) -> str:
        before = self._context.cache.load("records", GROUNDS_KEY)
        if before is None:
            return "the cache is new"
        changed = [name for name, digest in self._context.grounds.items() if before.get(name) != digest]
        if changed:
            return f"{' and '.join(changed)} {'have' if len(changed) > 1 else 'has'} changed"
        return "it is new, or its last build failed"


def remember_grounds(context: Context) -> None:
    if context.cache.load("records", GROUNDS_KEY) != context.grounds:
        context.cache.store("records", GROUNDS_KEY, context.grounds)
