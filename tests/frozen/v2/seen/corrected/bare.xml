<rss version="2.0"><channel><title>Sky</title><link>https://example.org/</link><description/>
<item><guid>1</guid><title>Rain</title><content>Wet</content></item>
<item><title>Fog</title><content>Grey</content></item>
<item><description>Wind</description><published>2026-03-01T09:30:00Z</published></item>
<item><link>https://example.org/</link><title>Snow</title><content>Deep</content><published>2026-03-02T09:30:00Z</published></item>
<item><link>https://example.org/</link><title>Ice</title><content>Thin</content><published>2026-03-03T09:30:00Z</published></item>
<item><guid>2</guid><title>Dew</title></item>
</channel></rss>
