<rss version="2.0" xmlns:itunes="http://www.itunes.com/dtds/podcast-1.0.dtd"><channel><title>T</title><link>https://example.org/</link><description>D</description>
<itunes:category text="Arts"><itunes:category text="Books"/></itunes:category><itunes:explicit>clean</itunes:explicit><itunes:image href="/i"/><itunes:type>serial</itunes:type>
<itunes:owner><itunes:name>N</itunes:name><itunes:email>n@example.org</itunes:email></itunes:owner><itunes:keywords>a, b</itunes:keywords>
<item><itunes:duration>1:02:03</itunes:duration><itunes:episode>1</itunes:episode><itunes:author>N</itunes:author><itunes:summary>S</itunes:summary></item>
</channel></rss>
