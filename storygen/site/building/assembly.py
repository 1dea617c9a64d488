"""Everything that a site publishes, made in the cache. Nothing here touches the output folder."""

import json
from collections.abc import Callable
from typing import TYPE_CHECKING

from storygen.model.diagnostics import ContentError, Diagnostic
from storygen.site.building.context import Context
from storygen.site.building.freshness import Freshness
from storygen.site.building.vanishing import vanished
from storygen.site.cache.fingerprints import digest, key_of
from storygen.site.cache.records import Card, Page
from storygen.site.files.discovery import Entry, find_assets, find_content
from storygen.site.files.introductions import read_introductions
from storygen.site.files.names import INDEX, Claims
from storygen.site.output.gallery import Destination, Gallery
from storygen.site.pages.sitemap import SITEMAP, sitemap
from storygen.site.report import cause, file_error

if TYPE_CHECKING:
    from storygen.site.building.production import Production


def assemble(
    context: Context,
    destination: Destination,
    production: Callable[[], "Production"],
    allow_empty: bool,
    last_cards: dict[str, Card],
) -> Gallery:
    """`production` is called only if there is work, since a build with none should not import it.

    `last_cards` is kept up to date from one build of a preview to the next.
    """
    content = find_content(context.folders, context.config.documents)
    entries = content.entries
    gone = {} if allow_empty else vanished(context.folders, content, destination.cards)
    refused = content.refused | gone
    gallery = Gallery(failed=set(refused), broken=set(gone), diagnostics=list(context.config.warnings))
    gallery.diagnostics += content.warnings
    gallery.diagnostics += [error for errors in refused.values() for error in errors]
    claims = Claims()
    _add_assets(gallery, context, destination, claims)

    pages: dict[str, Page] = {}
    stale: list[Entry] = []
    freshness = Freshness(context, destination)
    for entry in entries:
        if page := freshness.cached_page(entry):
            pages[entry.address] = page
            continue
        if not stale:
            production().get_ready()
        stale.append(entry)
    errors: dict[str, tuple[Diagnostic, ...]] = {}
    if stale:
        made = production()
        made.make_pages(stale)
        pages |= made.pages
        errors, gallery.unsettled = made.errors, made.unsettled
        gallery.built.update(address for address, page in made.pages.items() if not page.withheld)
        gallery.inputs |= made.inputs
        gallery.broken |= made.unreadable
        gallery.withheld |= made.withheld

    previewed: dict[str, Card] = {}
    for entry in entries:
        gallery.records.update(context.page_key(entry, sketch=sketch) for sketch in (False, True))
        page = pages.get(entry.address)
        if entry.address in gallery.unsettled:
            continue
        gallery.diagnostics += errors[entry.address] if page is None else page.diagnostics
        if page is None or not _add_page(gallery, entry, page, claims):
            gallery.failed.add(entry.address)
        elif page.withheld and context.previewed:
            previewed[entry.address] = page.card
    if context.previewed:
        # A broken draft has no card in the output, but the preview keeps its last good page.
        stuck = {name: last_cards[name] for name in last_cards.keys() & {*gallery.failed, *gallery.unsettled}}
        previewed |= stuck
        last_cards.clear()
        last_cards |= gallery.cards | previewed
    introductions, faults = read_introductions(content, gallery.withheld)
    gallery.diagnostics += faults
    _add_index(gallery, context, destination, production, introductions, previewed)
    if context.config.url and SITEMAP not in gallery.files[""] and not claims.claim("the sitemap", [SITEMAP]):
        gallery.files[""][SITEMAP] = context.cache.store_file(sitemap(context.config.url, gallery.cards))
    # A broken template gives every page the same error.
    gallery.diagnostics = list(dict.fromkeys(gallery.diagnostics))
    return gallery


def _add_page(gallery: Gallery, entry: Entry, page: Page, claims: Claims) -> bool:
    gallery.inputs.update(page.inputs)
    gallery.solutions[entry.address] = page.solutions
    if page.withheld:
        gallery.withheld.add(entry.address)
    files = {f"{entry.address}/{name}": found for name, found in page.files.items()}
    if error := claims.claim(entry.display, files):
        gallery.diagnostics.append(error)
        return False
    if page.withheld:
        gallery.unpublished |= files
    else:
        gallery.files[entry.address] = files
        gallery.cards[entry.address] = page.card
    gallery.kept.update(f"{entry.address}/{name}" for name in page.postponed)
    if page.is_incomplete():
        gallery.incomplete.add(entry.address)
    if page.sketch:
        gallery.sketches.add(entry.address)
    return True


def _add_assets(gallery: Gallery, context: Context, destination: Destination, claims: Claims) -> None:
    assets, refusals = find_assets(context.folders)
    gallery.diagnostics += refusals
    for path, display, name in assets:
        if refusal := claims.claim(display, [name]):
            gallery.diagnostics.append(refusal)
            continue
        try:
            if not path.is_file():
                raise OSError("it is not a file, or is a link that leads nowhere")
            data = path.read_bytes()
        except OSError as error:
            gallery.diagnostics.append(file_error(display, f"cannot read this: {cause(error)}"))
            gallery.kept.add(name)
            continue
        gallery.files[""][name] = found = digest(data)
        if not destination.can_provide(name, found):
            context.cache.store_file(data)


def _add_index(
    gallery: Gallery,
    context: Context,
    destination: Destination,
    production: Callable[[], "Production"],
    introductions: dict[str, str],
    previewed: dict[str, Card],
) -> None:
    """A preview has an index of its own if it shows further cards."""

    def index_of(cards: dict[str, Card]) -> str:
        # Through JSON, so that cards are alike whether they are new or come from the cache.
        text = json.dumps([cards[address] for address in sorted(cards)])
        key = key_of(context.grounds, INDEX, digest(text.encode()), introductions)
        gallery.records.add(key)
        found: str | None = None if context.force else context.cache.load("records", key)
        if found is None or not destination.can_provide(INDEX, found):
            found = production().make_index(json.loads(text), introductions)
            context.cache.store("records", key, found)
        return found

    fresh = gallery.cards
    gallery.cards = {
        address: card for address, card in destination.cards.items() if gallery.holds_on_to(address)
    } | fresh
    try:
        try:
            gallery.files[""][INDEX] = index_of(gallery.cards)
        except ContentError:
            if len(gallery.cards) == len(fresh):
                raise
            # The card of a page that was kept may be from another release.
            gallery.files[""][INDEX] = index_of(fresh)
        if previewed:
            gallery.unpublished[INDEX] = index_of(gallery.cards | previewed)
    except ContentError as error:
        gallery.diagnostics += error.diagnostics
        gallery.kept.add(INDEX)
