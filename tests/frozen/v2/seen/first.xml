<rss version="2.0" xmlns:at="http://purl.org/atompub/tombstones/1.0"><channel><title>Sky</title><link>https://example.org/</link><description/>
<item><guid>same</guid><title>Rain</title><link>https://example.org/rain</link><description>A body that is long enough for two whole blocks of the digest, which takes sixty-four bytes at a time, and then for a rest: é.</description><author>a@example.org (A)</author><category>Weather</category><enclosure url="https://example.org/1.mp3"/><enclosure url="https://example.org/1.ogg"/></item>
<item><guid>edited</guid><title>Fog</title></item>
<item><link>https://example.org/by-link</link><title>Hail</title></item>
<item><enclosure url="https://example.org/by-file.mp3"/><title>Wind</title></item>
<item><guid>renamed</guid><title>Snow</title><description>Deep</description><link>https://example.org/snow</link><pubDate>01 Mar 2026 09:30:00 GMT</pubDate></item>
<item><guid>moved</guid><title>Ice</title><description>Thin</description><link>https://example.org/ice</link><pubDate>02 Mar 2026 09:30:00 GMT</pubDate></item>
<item><link>https://example.org/today</link><title>Monday</title><description>Dry</description><pubDate>02 Mar 2026 09:30:00 GMT</pubDate></item>
<item><guid>deleted</guid><title>Sun</title><pubDate>03 Mar 2026 09:30:00 GMT</pubDate></item>
<item><guid>newer</guid><title>Dew</title><pubDate>05 Mar 2026 09:30:00 GMT</pubDate></item>
<item><guid>gone</guid><title>Mist</title></item>
<at:deleted-entry ref="gone" when="2026-03-04T00:00:00Z"/>
</channel></rss>
