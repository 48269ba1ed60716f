//! Valid markup that fills every field of each built-in extension.

use feed_xml::ext::*;
use feed_xml::{atom::Feed, rss::Channel};

fn declarations() -> String {
    let known = [
        ("at", tombstones::NAMESPACE),
        ("atom", atom::NAMESPACE),
        ("content", content::NAMESPACE),
        ("dc", dc::NAMESPACE),
        ("dcterms", dcterms::NAMESPACE),
        ("fh", history::NAMESPACE),
        ("georss", georss::NAMESPACE),
        ("itunes", itunes::NAMESPACE),
        ("media", media::NAMESPACE),
        ("nf", nofollow::NAMESPACE),
        ("podcast", podcast::NAMESPACE),
        ("rdf", feed_xml::namespace::RDF),
        ("slash", slash::NAMESPACE),
        ("sy", syndication::NAMESPACE),
        ("thr", threading::NAMESPACE),
        ("wfw", wfw::NAMESPACE),
    ];
    known.map(|(prefix, namespace)| format!(r#" xmlns:{prefix}="{namespace}""#)).concat()
}

/// RSS with this markup on the channel and on its one item. `URL` stands for an address.
pub fn rss(channel: &str, item: &str) -> String {
    let head = "<title>A</title><link>URL</link><description>B</description>";
    format!(
        r#"<rss version="2.0"{}><channel>{head}{channel}<item><title>C</title>{item}</item></channel></rss>"#,
        declarations()
    )
    .replace("URL", "https://example.org/a")
}

pub fn channel(channel: &str, item: &str) -> Channel {
    feed_xml::from_str(&rss(channel, item)).unwrap()
}

/// An Atom feed with these attributes on its one link.
pub fn feed(link: &str) -> Feed {
    let head = "<id>urn:example:1</id><title>A</title><updated>2026-03-01T09:30:00Z</updated>";
    let xml = format!(r#"<feed xmlns="{}"{}>{head}<link href="/a" {link}/></feed>"#, atom::NAMESPACE, declarations());
    feed_xml::from_str(&xml).unwrap()
}

const FIFTEEN: &str =
    "title creator subject description publisher contributor type format identifier source relation coverage rights";

fn each(prefix: &str, names: &str, rest: &str) -> String {
    names.split_whitespace().map(|name| format!("<{prefix}:{name}{rest}</{prefix}:{name}>")).collect()
}

pub fn dc() -> String {
    each("dc", FIFTEEN, ">A")
        + "<dc:date>2026-03</dc:date><dc:date>2026-03-01T09:30-05:00</dc:date><dc:language>en</dc:language>"
}

pub fn dcterms() -> String {
    let refined = "alternative abstract tableOfContents available valid extent medium bibliographicCitation conformsTo
        hasFormat isFormatOf hasPart isPartOf hasVersion isVersionOf references isReferencedBy replaces isReplacedBy
        requires isRequiredBy spatial temporal accessRights license rightsHolder provenance audience educationLevel
        mediator instructionalMethod accrualMethod accrualPeriodicity accrualPolicy";
    each("dcterms", FIFTEEN, ">A")
        + &each("dcterms", refined, r#" rdf:resource="URL">"#)
        + &each("dcterms", "date created issued modified dateAccepted dateCopyrighted dateSubmitted", ">2026-03-01")
        + "<dcterms:language>en</dcterms:language>"
}

pub const CONTENT: &str = "<content:encoded>&lt;p>A</content:encoded>";
pub const SY: &str = "<sy:updatePeriod>weekly</sy:updatePeriod><sy:updateFrequency>2</sy:updateFrequency><sy:updateBase>2026</sy:updateBase>";
pub const SLASH: &str = "<slash:section>A</slash:section><slash:department>B</slash:department>
    <slash:comments>3</slash:comments><slash:hit_parade>3,1,0</slash:hit_parade>";
pub const WFW: &str = "<wfw:comment>URL</wfw:comment><wfw:commentRss>URL</wfw:commentRss>";
pub const THREAD: &str =
    r#"<thr:in-reply-to ref="urn:example:1" href="/a" type="text/html" source="URL"/><thr:total>2</thr:total>"#;
pub const HISTORY: &str = "<fh:complete/><fh:archive/>";

pub const TOMBSTONES: &str = r#"<at:deleted-entry ref="urn:example:1" when="2026-03-01T09:30:00Z">
    <at:by><atom:name>Example Editor</atom:name></at:by><at:comment type="html">A</at:comment><atom:link href="/a"/>
    <atom:source><atom:id>urn:example:2</atom:id></atom:source></at:deleted-entry>
    <at:deleted-entry ref="urn:example:3" when="2026-03-01T09:30:00.500+01:00"/>"#;

pub const ATOM: &str = r#"<atom:link href="URL" rel="next" type="text/html" hreflang="en" title="A" length="1" thr:count="2"/>
    <atom:id>urn:example:1</atom:id><atom:published>2026-03-01T09:30:00Z</atom:published>
    <atom:updated>2026-03-02T09:30:00Z</atom:updated>
    <atom:author><atom:name>Example Editor</atom:name><atom:uri>/a</atom:uri><atom:email>a@example.org</atom:email></atom:author>
    <atom:contributor><atom:name>Example Cook</atom:name></atom:contributor><atom:category term="a" scheme="URL" label="A"/>
    <atom:title>A</atom:title><atom:subtitle type="html">B</atom:subtitle><atom:rights>C</atom:rights>
    <atom:summary type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">D</div></atom:summary>
    <atom:content type="audio/ogg" src="/a"/><atom:icon>/b</atom:icon><atom:logo>/c</atom:logo>"#;

pub const GEORSS: &str = "<georss:point>1.5 -2</georss:point><georss:line>1 2 3 4</georss:line>
    <georss:polygon>0 0 0 1 1 1 0 0</georss:polygon><georss:box>1 2 3 4</georss:box><georss:circle>1 2 300</georss:circle>
    <georss:featuretypetag>lake</georss:featuretypetag><georss:relationshiptag>is-near</georss:relationshiptag>
    <georss:featurename>A</georss:featurename><georss:elev>-3.5</georss:elev><georss:floor>-1</georss:floor>
    <georss:radius>20</georss:radius>";

const ITUNES: &str = r#"<itunes:title>A</itunes:title><itunes:author>Example Editor</itunes:author><itunes:image href="URL"/>
    <itunes:explicit>true</itunes:explicit><itunes:block>yes</itunes:block><itunes:subtitle>B</itunes:subtitle>
    <itunes:summary>C</itunes:summary><itunes:keywords>a,b c</itunes:keywords>"#;

pub fn itunes_show() -> String {
    ITUNES.to_owned()
        + r#"<itunes:category text="Arts"><itunes:category text="Food"/></itunes:category><itunes:type>serial</itunes:type>
        <itunes:owner><itunes:name>Example Editor</itunes:name><itunes:email>a@example.org</itunes:email></itunes:owner>
        <itunes:new-feed-url>URL</itunes:new-feed-url><itunes:complete>no</itunes:complete>"#
}

pub fn itunes_episode() -> String {
    ITUNES.to_owned()
        + "<itunes:duration>1801</itunes:duration><itunes:episode>3</itunes:episode><itunes:season>2</itunes:season>
        <itunes:episodeType>bonus</itunes:episodeType><itunes:isClosedCaptioned>yes</itunes:isClosedCaptioned>
        <itunes:order>1</itunes:order>"
}

pub const MEDIA: &str = r#"<media:group><media:content url="URL"/><media:title>A</media:title></media:group>
    <media:content url="URL" fileSize="1" type="video/mp4" medium="video" isDefault="true" expression="sample" bitrate="1.5"
      framerate="25" samplingrate="44.1" channels="2" duration="60.5" height="3" width="4" lang="en">
      <media:thumbnail url="URL" width="1" height="2" time="3.25"/></media:content>
    <media:title type="plain">A</media:title><media:description type="html">B</media:description>
    <media:keywords>a,b</media:keywords><media:category scheme="URL" label="A">a/b</media:category>
    <media:rating scheme="urn:mpaa">pg</media:rating><media:player url="URL" width="1" height="2"/>
    <media:hash algo="sha-1">0123456789abcdef0123456789abcdef01234567</media:hash>
    <media:credit role="author" scheme="urn:ebu">Example Editor</media:credit><media:copyright url="URL">A</media:copyright>
    <media:text type="plain" lang="en" start="1" end="2.5">A</media:text>
    <media:restriction relationship="deny" type="country">de fr</media:restriction>
    <media:community><media:starRating average="3.5" count="2" min="1" max="5"/>
      <media:statistics views="9" favorites="1"/><media:tags>a: 2,b</media:tags></media:community>
    <media:comments><media:comment>A</media:comment></media:comments>
    <media:embed url="URL" width="1" height="2"><media:param name="a">b</media:param></media:embed>
    <media:responses><media:response>URL</media:response></media:responses>
    <media:backLinks><media:backLink>URL</media:backLink></media:backLinks><media:status state="blocked" reason="A"/>
    <media:price type="package" price="1.99" currency="EUR" info="URL"/><media:license type="text/html" href="URL">A</media:license>
    <media:subTitle href="URL" type="text/vtt" lang="en"/><media:peerLink href="URL" type="application/x-bittorrent"/>
    <media:location description="A" start="1" end="2"><georss:point>1 2</georss:point></media:location>
    <media:rights status="userCreated"/>
    <media:scenes><media:scene><media:sceneTitle>A</media:sceneTitle><media:sceneDescription>B</media:sceneDescription>
      <media:sceneStartTime>1</media:sceneStartTime><media:sceneEndTime>2</media:sceneEndTime></media:scene></media:scenes>"#;

const PODCAST: &str = r#"<podcast:funding url="URL">A</podcast:funding><podcast:license url="URL">a</podcast:license>
    <podcast:person role="guest" group="cast" img="URL" href="URL">Example Cook</podcast:person>
    <podcast:location rel="creator" geo="geo:1,2" osm="R1" country="DE">A</podcast:location>
    <podcast:value type="lightning" method="keysend" suggested="0.00000005000">
      <podcast:valueRecipient type="node" address="a" split="9" name="A" customKey="1" customValue="b" fee="true"/>
      <podcast:valueTimeSplit startTime="1.5" duration="2" remoteStartTime="3" remotePercentage="95">
        <podcast:remoteItem feedGuid="GUID"/></podcast:valueTimeSplit>
      <podcast:valueTimeSplit startTime="4" duration="5"><podcast:valueRecipient type="node" address="c" split="1"/>
      </podcast:valueTimeSplit></podcast:value>
    <podcast:image href="URL" alt="A" aspect-ratio="16/9" width="16" height="9" type="image/png" purpose="banner social"/>
    <podcast:images srcset="URL 16w"/><podcast:txt purpose="verify">a</podcast:txt>
    <podcast:socialInteract protocol="activitypub" uri="URL" accountId="a" accountUrl="URL" priority="1"/>
    <podcast:chat server="example.org" protocol="irc" accountId="a" space="b"/>"#;

const GUID: &str = "01234567-89ab-5def-8123-456789abcdef";

pub fn podcast_show() -> String {
    let own = r#"<podcast:guid>GUID</podcast:guid><podcast:locked owner="a@example.org">yes</podcast:locked>
        <podcast:medium>music</podcast:medium><podcast:block id="a">no</podcast:block><podcast:podping usesPodping="true"/>
        <podcast:trailer url="URL" pubdate="Sun, 01 Mar 2026 09:30:00 -0500" length="1" type="audio/ogg" season="2">A</podcast:trailer>
        <podcast:liveItem status="live" start="2026-03-01T09:30:00Z" end="2026-03-01T10:30:00Z">
          <podcast:contentLink href="URL">A</podcast:contentLink><title>B</title></podcast:liveItem>
        <podcast:remoteItem feedGuid="GUID" feedUrl="URL" itemGuid="a" medium="musicL" title="A"/>
        <podcast:podroll><podcast:remoteItem feedGuid="GUID"/></podcast:podroll>
        <podcast:publisher><podcast:remoteItem feedGuid="GUID" medium="publisher"/></podcast:publisher>
        <podcast:updateFrequency complete="false" dtstart="2026-03-01" rrule="FREQ=WEEKLY">A</podcast:updateFrequency>"#;
    [PODCAST, own].concat().replace("GUID", GUID)
}

pub fn podcast_episode() -> String {
    let own = r#"<podcast:transcript url="URL" type="text/vtt" language="en" rel="captions"/>
        <podcast:chapters url="URL" type="application/json+chapters"/><podcast:contentLink href="URL">A</podcast:contentLink>
        <podcast:soundbite startTime="1.5" duration="30">A</podcast:soundbite>
        <podcast:season name="A">2</podcast:season><podcast:episode display="B">3.5</podcast:episode>
        <podcast:alternateEnclosure type="video/mp4" length="1" bitrate="2.5" height="3" lang="en" title="A" rel="b"
          codecs="avc1" default="true"><podcast:source uri="URL" contentType="video/mp4"/>
          <podcast:integrity type="pgp-signature" value="a"/></podcast:alternateEnclosure>"#;
    [PODCAST, own].concat().replace("GUID", GUID)
}
