<rss version="2.0" xmlns:at="http://purl.org/atompub/tombstones/1.0"><channel><title>Sky</title><link>https://example.org/</link><description/>
<item><guid>same</guid><title>Rain</title><link>https://example.org/rain</link><description>A body that is long enough for two whole blocks of the digest, which takes sixty-four bytes at a time, and then for a rest: é.</description><author>a@example.org (A)</author><category>Weather</category><enclosure url="https://example.org/1.mp3"/><enclosure url="https://example.org/1.ogg"/></item>
<item><guid>edited</guid><title>Thick fog</title></item>
<item><link>https://example.org/by-link</link><title>Hard hail</title></item>
<item><enclosure url="https://example.org/by-file.mp3"/><title>High wind</title></item>
<item><guid>renamed-2</guid><title>Snow</title><description>Deep</description><link>https://example.org/snow</link><pubDate>06 Mar 2026 09:30:00 GMT</pubDate></item>
<item><guid>moved-2</guid><title>Ice</title><description>Thin</description><link>https://example.net/ice</link><pubDate>02 Mar 2026 09:30:00 GMT</pubDate></item>
<item><link>https://example.org/today</link><title>Tuesday</title><description>Wet</description><pubDate>03 Mar 2026 09:30:00 GMT</pubDate></item>
<item><guid>gone</guid><title>Mist</title></item>
<at:deleted-entry ref="deleted" when="2026-03-04T00:00:00Z"/>
<at:deleted-entry ref="newer" when="2026-03-04T00:00:00Z"/>
</channel></rss>
