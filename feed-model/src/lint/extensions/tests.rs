use super::*;
use crate::ext::{itunes, podcast};
use crate::markup::Name;
use crate::rss::{Channel, Enclosure, Item};

fn name(qualified: &str) -> Name {
    let prefix = qualified.split_once(':').map(|(prefix, _)| prefix);
    let known = VOCABULARIES.iter().find(|vocabulary| Some(vocabulary.prefix()) == prefix);
    Name::new(known.map_or("", |vocabulary| vocabulary.namespace), qualified).unwrap()
}

/// An element from `name|attribute=value|text`, with a line of its children after ` > `, separated by ` + `.
fn element(short: &str) -> Element {
    let (own, children) = short.split_once(" > ").unwrap_or((short, ""));
    let mut parts = own.split('|');
    let mut out = Element::new(name(parts.next().unwrap()));
    for part in parts {
        match part.split_once('=') {
            Some((key, value)) => out.set_attribute(Attribute::new(name(key), value).unwrap()),
            None => out.push_text(part),
        }
    }
    children.split(" + ").filter(|child| !child.is_empty()).for_each(|child| out.push_element(element(child)).unwrap());
    out
}

fn violations(elements: &[&str]) -> Vec<Violation> {
    let mut markup = Markup::default();
    elements.iter().for_each(|short| markup.push_element(element(short)));
    // The tests of places are among those of `validate`, so each element is given the place that suits it best.
    let places = [Parent::Item, Parent::Channel].map(|place| check(&markup, Dialect::Rss, place));
    places.into_iter().min_by_key(Vec::len).into_iter().flatten().map(|found| found.violation).collect()
}

fn codes(elements: &[&str]) -> Vec<Code> {
    violations(elements).iter().map(Violation::code).collect()
}

/// Each row is a pattern, a value that passes in the place of its `_`, and those that are errors.
const RULES: &[(&str, &str, &[&str])] = &[
    ("dc:date|_", "2026-03", &["", "2026-03-01T09:30:00", "Sun, 01 Mar 2026 09:30:00 GMT"]),
    ("dc:language|_", "pt-BR", &["Portuguese"]),
    ("dcterms:modified|_", "2026-03-01T09:30+01:00", &["yesterday"]),
    ("dcterms:created|_", "2019/2026-03", &["/", "2019/soon", "03/01/2026"]),
    ("dc:date|_", "/2026", &["../.."]),
    ("podcast:location|Here|geo=_", "geo:-12.5,130;u=5", &["geo:91,0", "geo:1", "12,13"]),
    ("podcast:license|_", "cc-by-4.0", &["ours-1"]),
    (
        "podcast:publisher > podcast:remoteItem|feedGuid=00000000-0000-5000-8000-000000000000|feedUrl=https://example.org/|_",
        "medium=publisher",
        &["", "medium=music"],
    ),
    (
        "podcast:updateFrequency|dtstart=20260301T093000Z|rrule=_",
        "FREQ=DAILY;UNTIL=20260401T000000Z",
        &["weekly", "FREQ=OFTEN", "FREQ=DAILY;UNTIL=20260401"],
    ),
    ("sy:updatePeriod|_", "\n yearly\n", &["", "often"]),
    ("sy:updateFrequency|_", "2", &["0", "-2", "2.5"]),
    ("slash:comments|_", "0", &["-1", "many"]),
    ("slash:hit_parade|_", "9, 4,0", &["9,,4"]),
    ("wfw:commentRss|_", "https://example.org/c", &["/c"]),
    ("thr:in-reply-to|_", "ref=urn:example:1", &["ref=one", "href=/a", "ref=urn:example:1|type=html"]),
    ("atom:link|href=/a|_", "thr:count=3", &["thr:count=-3", "thr:updated=2026", "nf:follow=never", "length=big"]),
    ("atom:author > _", "atom:name|Example Editor", &["atom:uri|/a"]),
    ("at:deleted-entry|ref=urn:example:1|_", "when=2026-03-01T09:30:00Z", &["when=2026", ""]),
    ("georss:point|_", "-12.5 130", &["91 0", "0 181", "12", "north 1", "NaN 1"]),
    ("georss:polygon|_", "0 0 0 1 1 1 0 0", &["0 0 0 1 1 1 1 0", "0 0 1 1 0 0"]),
    ("georss:floor|_", "-1", &["1.5"]),
    ("itunes:duration|_", "125:03", &["1:60", "1:2", "1:00:00:00", "1h", ""]),
    ("itunes:explicit|_", "false", &["mildly"]),
    ("itunes:episode|_", "1", &["0"]),
    ("itunes:image|_", "href=https://example.org/a.png", &["", "href=a.png", "href=ftp://example.org/a.png"]),
    ("itunes:category|text=Arts > itunes:category|_", "text=Food", &["text=Golf", ""]),
    ("itunes:owner > _", "itunes:email|a@example.org", &["itunes:email|a", "itunes:name|Example Editor"]),
    ("media:content|url=https://example.org/a|_", "duration=1.5", &["fileSize=big", "expression=half", "channels=two"]),
    ("media:group > _", "media:content|url=https://example.org/a", &["media:title|A", "media:content|url=a"]),
    ("podcast:socialInteract|protocol=atproto|uri=_", "at://did:plc:a/b/c", &["a b"]),
    ("media:credit|_", "role=author", &["role=Author", "scheme=none"]),
    ("media:hash|algo=sha-1|_", "0123456789abcdef0123456789abcdef01234567", &["0123456789abcdef0123456789abcdef"]),
    ("media:rating|scheme=urn:mpaa|_", "pg-13", &["adult"]),
    ("media:rating|scheme=urn:icra|_", "r (nz 1 vz 0)", &["r (nz)", "nz 1"]),
    ("media:restriction|relationship=deny|_", "type=country|de FR", &["type=country|de zz", "de", "type=uri|a b"]),
    ("media:thumbnail|url=https://example.org/a|time=_", "1:02:03.5", &["2:03", "1:60:00", "1.5:00:00", "soon"]),
    ("podcast:guid|_", "00000000-0000-5000-8000-000000000000", &["0000"]),
    ("podcast:medium|_", "musicL", &["mixedL", "radio"]),
    ("podcast:socialInteract|protocol=_", "disabled", &["activitypub"]),
    ("podcast:alternateEnclosure|type=audio/ogg > _", "podcast:source|uri=ipfs://a", &["", "podcast:source"]),
];

#[test]
fn each_rule_passes_the_good_value_and_refuses_the_bad_ones() {
    for (pattern, good, bad) in RULES {
        let at = pattern.rfind('_').unwrap();
        let with = |value: &str| format!("{}{value}{}", &pattern[..at], &pattern[at + 1..]);
        assert_eq!(violations(&[&with(good)]), [], "{}", with(good));
        for value in *bad {
            assert_eq!(codes(&[&with(value)]), [Code::INVALID_EXTENSION], "{}", with(value));
        }
    }
}

#[test]
fn what_readers_cope_with_is_a_warning() {
    for short in ["itunes:explicit|clean", "itunes:category|text=Travel", "georss:point|1,2", "media:content"] {
        assert_eq!(codes(&[short]), [Code::EXTENSION_ADVICE], "{short}");
    }
    for short in [
        "itunes:block|true",
        "podcast:person|role=cook|A",
        "podcast:person|group=kitchen|A",
        "podcast:license|CC-BY-SA-4.0",
        "podcast:guid|00000000-0000-4000-8000-000000000000",
        "podcast:soundbite|startTime=0|duration=5",
        "podcast:location|osm=12|Here",
        "podcast:chat|protocol=irc|server=irc://example.org",
        "podcast:txt|purpose=ai-content|some",
        "podcast:socialInteract|protocol=disabled|priority=1",
        "podcast:images|srcset=https://example.org/a,b 1w,https://example.org/c 2w, https://example.org/d",
    ] {
        assert_eq!(codes(&[short]), [Code::EXTENSION_ADVICE], "{short}");
    }
    for short in ["itunes:block|false", "podcast:person|group=VISUALS|role=Co-Host|A", "media:credit|role=vision mixer"]
    {
        assert_eq!(codes(&[short]), [], "{short}");
    }
    for short in ["itunes:colour|red", "wfw:commentRSS|https://example.org/", "itunes:author|role=host"] {
        assert_eq!(codes(&[short]), [Code::EXTENSION_UNKNOWN_NAME], "{short}");
    }
    assert_eq!(
        codes(&["slash:comments|1", "dc:creator|A", "dc:creator|B", "slash:comments|2"]),
        [Code::EXTENSION_REPEATED]
    );
}

#[test]
fn a_fault_is_placed_on_the_outermost_element_and_names_the_inner_one() {
    let found = violations(&["dc:creator|A", "media:content|url=https://example.org/a > media:thumbnail"]);
    assert_eq!(found[0].to_string(), "markup[1]: `media:thumbnail`: it needs the attribute `url` (Media RSS 1.5.1)");
}

#[test]
fn a_deleted_entry_is_unique() {
    let gone = "at:deleted-entry|ref=urn:example:1|when=2026-03-01T09:30:00Z";
    assert_eq!(codes(&[gone, &gone.replace("09:30", "10:30")]), []);
    assert_eq!(codes(&[gone, gone]), [Code::INVALID_EXTENSION]);
}

#[test]
fn another_spelling_of_a_namespace_is_checked_and_reported_once() {
    let mut markup = Markup::default();
    for local in ["author", "season"] {
        markup.push_element(Element::with_text(
            Name::new("http://www.itunes.com/DTDs/Podcast-1.0.dtd", local).unwrap(),
            "A",
        ));
    }
    let out = check(&markup, Dialect::Rss, Parent::Item);
    assert_eq!(
        out.iter().map(|found| found.violation.code()).collect::<Vec<_>>(),
        [Code::EXTENSION_NAMESPACE, Code::INVALID_EXTENSION]
    );
}

fn profile(channel: &Channel) -> Vec<(String, Code)> {
    podcast_profile(channel).iter().map(|found| (found.violation.path(), found.violation.code())).collect()
}

#[test]
fn the_profile_passes_a_whole_podcast_and_places_each_fault() -> Result<(), Box<dyn std::error::Error>> {
    let image = itunes::Image::new("https://example.org/cover.jpg?v=2".parse()?);
    let show = itunes::Show::default()
        .with_image(image.clone())
        .with_explicit(false)
        .with_author("Example Editor")
        .with_categories([itunes::Category::new("History")]);
    let file = |media_type| Enclosure::builder().url("https://example.org/1").length(9).media_type(media_type).build();
    let transcript = podcast::Transcript::new("https://example.org/1.vtt".parse()?, "text/vtt".parse()?);
    let episode = itunes::Episode::default().with_image(image).with_explicit(false).with_duration(Default::default());
    let item = Item::builder()
        .title("Leek")
        .description("A soup")
        .permalink("https://example.org/1")
        .pub_date("2026-03-01")
        .enclosure(file("audio/mpeg")?)
        .extension(&episode)
        .extension(&podcast::Episode::default().with_transcripts([transcript]))
        .build()?;
    let owned = podcast::Show::default()
        .with_guid(podcast::Guid::of_feed("example.org"))
        .with_locked(podcast::Locked::new(true));
    let bare = || Channel::builder().title("Soups").link("https://example.org/").description("Talk");
    let whole = |show| {
        bare().extension(show).extension(&owned).language("en").self_link("https://example.org/feed").item(item.clone())
    };
    assert_eq!(profile(&whole(&show).build()?), []);

    let (required, recommended) = (Code::PODCAST_REQUIRED, Code::PODCAST_RECOMMENDED);
    let codes: Vec<_> = profile(&bare().build()?).into_iter().map(|(_, code)| code).collect();
    assert_eq!(codes, [required, required, required, required, required, recommended]);

    let serial = show.clone().with_kind(itunes::ShowKind::Serial).with_categories([itunes::Category::new("Travel")]);
    assert_eq!(profile(&whole(&serial).build()?), [("markup[2]".into(), required), ("items[0]".into(), required)]);

    let poor = Item::builder().title("Leek").description("a".repeat(4001)).enclosure(file("audio/flac")?).build()?;
    let expected = [
        ("items[1].description", required),
        ("items[1]", required),
        ("items[1].enclosures[0]", recommended),
        ("items[1]", recommended),
    ];
    assert_eq!(profile(&whole(&show).item(poor).build()?), expected.map(|(path, code)| (path.into(), code)));
    Ok(())
}
