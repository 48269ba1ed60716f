#!/usr/bin/env python3
"""Check that independent readers see what we meant: feedparser and sfeed in each format, and rdflib in RSS 1.0.

Usage: interop.py FEED_COMMAND PODCAST_EXAMPLE
"""

import html
import io
import subprocess
import sys

import feedparser
from rdflib import RDF, Graph, Literal, Namespace, URIRef

FEED, PODCAST = sys.argv[1:]
SITE = "https://example.org/"
ENTRIES = [
    {"link": SITE + "2", "title": "Café ☕ \U0001f6a2", "html": "<p>a ]]&gt; b &amp; <em>c</em></p>", "day": 2},
    {"link": SITE + "1?a=1&b=2", "title": "It's \"one\"", "html": "<p>One</p>", "day": 1},
]
AWKWARD = [
    "Use <b> and </b> for bold",
    "Write &amp; for &",
    "Why Vec<T> is fast",
    "Fish & chips",
    "1 < 2 > 0",
    "<br> or <br/>?",
    # Not `&#39;`, which feedparser reads once more however it is written.
    "&#8217; is an apostrophe",
    "]]> ends <![CDATA[",
]


def run(*argv, stdin=b""):
    return subprocess.run(argv, input=stdin, capture_output=True, check=True).stdout


def expect(what, got, wanted):
    if got != wanted:
        sys.exit(f"{what}: expected {wanted!r}, got {got!r}")


def source():
    entries = "".join(
        f"<entry><id><![CDATA[{e['link']}]]></id><title>{e['title']}</title><link href='{e['link'].replace('&', '&amp;')}'/>"
        f"<published>2026-03-0{e['day']}T10:30:00+01:00</published><updated>2026-03-0{e['day']}T10:30:00+01:00</updated>"
        f"<summary type='html'><![CDATA[{e['html']}]]></summary><category term='news'/>"
        "<author><name>Example Editor</name></author></entry>"
        for e in ENTRIES
    )
    head = f"<id>{SITE}</id><title>Notes</title><subtitle>About</subtitle><link href='{SITE}'/>"
    return f"<feed xmlns='http://www.w3.org/2005/Atom'>{head}<updated>2026-03-02T00:00:00Z</updated>{entries}</feed>".encode()


def check_feedparser(xml, version):
    parsed = feedparser.parse(io.BytesIO(xml), sanitize_html=False, resolve_relative_uris=False)
    expect("the format", (parsed.version, bool(parsed.bozo)), (version, False))
    expect(f"{version} head", (parsed.feed.title, parsed.feed.link, parsed.feed.subtitle), ("Notes", SITE, "About"))
    for entry, wanted in zip(parsed.entries, ENTRIES, strict=True):
        date = entry.get("published_parsed") or entry.updated_parsed
        got = (entry.id, entry.link, entry.title, entry.summary, entry.author, entry.tags[0].term, date[:5])
        meant = (wanted["link"],) * 2 + (wanted["title"], wanted["html"], "Example Editor", "news")
        expect(f"{version} entry", got, (*meant, (2026, 3, wanted["day"], 9, 30)))


def check_graph(xml):
    rss, dc = Namespace("http://purl.org/rss/1.0/"), Namespace("http://purl.org/dc/elements/1.1/")
    graph = Graph().parse(data=xml, format="xml")
    (channel,) = graph.subjects(RDF.type, rss.channel)
    expect("the channel", (channel, graph.value(channel, rss["title"])), (URIRef(SITE), Literal("Notes")))
    sequence = graph.value(channel, rss["items"])
    expect("the list", graph.value(sequence, RDF.type), RDF.Seq)
    for number, wanted in enumerate(ENTRIES, 1):
        item = graph.value(sequence, RDF[f"_{number}"])
        got = [graph.value(item, name) for name in (RDF.type, rss["title"], rss.link, rss.description, dc.creator)]
        meant = map(Literal, (wanted["title"], wanted["link"], wanted["html"], "Example Editor"))
        expect("an item", (item, got), (URIRef(wanted["link"]), [rss.item, *meant]))


def check_podcast():
    parsed = feedparser.parse(io.BytesIO(run(PODCAST)))
    (episode,) = parsed.entries
    expect("the show", (parsed.feed.author, parsed.feed.image.href), ("Example Gardener", SITE + "show/cover.jpg"))
    (audio,) = episode.enclosures
    got = (audio.href, audio.length, audio.type, episode.itunes_duration)
    expect("the episode", got, (SITE + "show/1.mp3", "28800000", "audio/mpeg", "1800"))


def check_awkward(target: str) -> None:
    """A title is shown as it was given, and a description is HTML that shows it."""
    entries = "".join(
        f"<entry><id>{SITE}{number}</id><title>{html.escape(text)}</title><summary>{html.escape(text)}</summary></entry>"
        for number, text in enumerate(AWKWARD)
    )
    plain = f"<feed xmlns='http://www.w3.org/2005/Atom'><title>Notes</title>{entries}</feed>".encode()
    written = run(FEED, "convert", "-", "--to", target, stdin=plain)
    parsed = feedparser.parse(io.BytesIO(written), sanitize_html=False)
    rows = [line.split("\t") for line in run("sfeed", stdin=written).decode().splitlines()]
    for text, entry, row in zip(AWKWARD, parsed.entries, rows, strict=True):
        in_feedparser = (entry.title, entry.summary, entry.summary_detail.type == "text/html")
        for reader, (title, body, is_html) in [("feedparser", in_feedparser), ("sfeed", (row[1], row[3], row[4] == "html"))]:
            wanted = html.escape(text, quote=False) if is_html else text
            expect(f"{target} in {reader}", (title, body), (text, wanted))


for target, version in [("atom", "atom10"), ("rss", "rss20"), ("rdf", "rss10")]:
    written = run(FEED, "convert", "-", "--to", target, stdin=source())
    check_feedparser(written, version)
    check_feedparser(run(FEED, "fmt", "-", "--cdata", "--compact", stdin=written), version)
    check_awkward(target)
    if target == "rdf":
        check_graph(written)
check_podcast()
print("interop: feedparser, sfeed and rdflib see what was meant")
