<?xml version="1.0" encoding="Shift_JIS"?><rss version="2.0"><channel><title>T</title><link>https://example.org/</link><description>D</description>
<item><title>日本語</title></item>
</channel></rss>
